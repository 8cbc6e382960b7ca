package dev.scrubjay.study.internal.rare;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.study.Estimator;
import dev.scrubjay.study.internal.trial.Batches;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.EstimatorResult;
import dev.scrubjay.study.internal.trial.Intervals;
import dev.scrubjay.study.internal.trial.Tally;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shares samples out among the strata of {@link WordSampler}, and adds them up. A survey finds the strata that fail,
 * a small round measures their variance, and neither goes into the estimate: its samples are fresh.
 */
public final class RareEstimator {
    /** How many upsets a mission may have for every sample to simulate them all. */
    public static final double AFFORDABLE = 200;

    private static final int STRATA = WordSampler.STRATA;
    private static final long SURVEY_FROM = 1L << 50;
    private static final long CALIBRATION_FROM = 1L << 51;
    private static final long SURVEY_FIRST = 1 << 11;
    private static final int ENOUGH_HITS = 50;
    private static final double LEAST_SAMPLES = 400;

    /** A stratum has this many samples whatever the budget, since fewer give no trustworthy variance. */
    private static final long FEWEST_SAMPLES = 100;

    private static final long DEFAULT_SAMPLES = 20_000_000;

    /** DUE and SDC are each brought to the precision too, as far as this many samples of single-cell strikes go. */
    private static final double SAMPLES_FOR_PARTS = 4e5;

    private static final List<Function<Tally, Tally.Hits>> PARTS = List.of(tally -> tally.due, tally -> tally.sdc);

    private final Batches batches;
    private final double precision;

    private final List<Tally> surveyed = new ArrayList<>();

    /** How many samples of each stratum DUE and SDC need followed up. */
    private final double[][] needed = new double[PARTS.size()][STRATA];

    private boolean wholeMemory;
    private double eventsPerSample;
    private double samplesForParts;

    public RareEstimator(Batches batches) {
        this.batches = batches;
        precision = batches.point().spec().precision();
    }

    /** Returns a rough count of the words that fail in a mission. An outcome not seen so far is searched for in depth. */
    public double survey() {
        long[] seen = new long[PARTS.size()];
        for (int stratum = 1; stratum <= STRATA; stratum++) {
            Tally tally = new Tally();
            long deepest = stratum <= 4 ? 1 << 18 : 1 << 14;
            for (long size = SURVEY_FIRST; tally.trials < deepest; size = Math.min(deepest, 8 * size)) {
                tally.add(batches.run(
                        new Chunk(
                                Chunk.Kind.SURVEY,
                                stratum,
                                SURVEY_FROM + tally.trials,
                                SURVEY_FROM + size,
                                0,
                                0,
                                false),
                        8));
                if (Math.min(seen[0] + tally.due.count, seen[1] + tally.sdc.count) >= ENOUGH_HITS) {
                    break;
                }
            }
            seen[0] += tally.due.count;
            seen[1] += tally.sdc.count;
            surveyed.add(tally);
        }
        double failingWords = mean(surveyed, Tally::failures);
        chooseReach(failingWords);
        return failingWords;
    }

    /**
     * Samples have the whole memory's strikes where those upset few cells. Few strikes in large clusters are simulated
     * too if the words around a sample's own fail often enough by themselves for leaving them out to show.
     */
    private void chooseReach(double failingWords) {
        MemorySpec memory = batches.point().trialMemory();
        double strikes = batches.point().expectedEvents();
        double cells = Stationarity.strikesOf(memory).stream()
                .mapToDouble(each -> each.expectedEvents(
                                memory.layout(),
                                Duration.ofNanos(batches.point().spec().missionNanos()))
                        * each.shape().meanCells())
                .sum();
        double nearbyShare = Math.min(1, 4 * cells / strikes / memory.words());
        wholeMemory = cells <= AFFORDABLE || (strikes <= AFFORDABLE && nearbyShare * failingWords > 1e-3);
        eventsPerSample = 8 + (wholeMemory ? cells / 4 : 0);
        samplesForParts = SAMPLES_FOR_PARTS / Math.sqrt(cells / strikes * eventsPerSample / 8);
    }

    /** Returns the share of the surveyed failures that one strike causes. */
    public OptionalDouble oneStrikeShare() {
        return oneStrikeShare(surveyed);
    }

    private static OptionalDouble oneStrikeShare(List<Tally> tallies) {
        double all = mean(tallies, Tally::failures);
        return all > 0 ? OptionalDouble.of(mean(tallies.subList(0, 1), Tally::failures) / all) : OptionalDouble.empty();
    }

    public EstimatorResult estimate() {
        long maxTrials = batches.point().spec().maxTrials();
        double budget = Math.max(2 * STRATA, maxTrials > 0 ? maxTrials : DEFAULT_SAMPLES);
        allocate();
        double scale = Math.min(0.25, budget / 4 / samplesAt(1));
        List<Tally> calibration = run(CALIBRATION_FROM, emptyTallies(), scale);
        scale = Math.max(1, scale * growth(calibration, scale));
        List<Tally> tallies = emptyTallies();
        while (true) {
            double allowed = budget / samplesAt(1);
            run(0, tallies, Math.min(scale, allowed));
            double growth = growth(tallies, scale);
            if (scale >= allowed || growth <= 1) {
                return outcome(tallies);
            }
            scale *= growth;
        }
    }

    private static List<Tally> emptyTallies() {
        return Stream.generate(Tally::new).limit(STRATA).toList();
    }

    /** Neyman's allocation for each outcome: samples in proportion to a stratum's standard deviation. */
    private void allocate() {
        double all = mean(surveyed, Tally::failures);
        for (int part = 0; part < PARTS.size(); part++) {
            Function<Tally, Tally.Hits> hits = PARTS.get(part);
            double[] deviation = surveyed.stream()
                    .mapToDouble(tally -> Math.sqrt(varianceOfOne(tally, hits.apply(tally))))
                    .toArray();
            double sum = Arrays.stream(deviation).sum();
            double forOwn = sum == 0 ? 0 : square(Intervals.Z * sum / precision / mean(surveyed, hits));
            double forAll = sum == 0 ? 0 : 2 * square(Intervals.Z * sum / precision / all);
            double samples = 1.2 * Math.min(forOwn, Math.max(forAll, samplesForParts / 2));
            for (int s = 0; s < STRATA; s++) {
                needed[part][s] = Math.max(LEAST_SAMPLES, sum == 0 ? 0 : samples * deviation[s] / sum);
            }
        }
    }

    private double samplesOf(int stratum) {
        return Math.max(needed[0][stratum], needed[1][stratum]);
    }

    private double samplesAt(double scale) {
        return scale * IntStream.range(0, STRATA).mapToDouble(this::samplesOf).sum();
    }

    /** Brings each stratum up to a multiple of its allocation. */
    private List<Tally> run(long first, List<Tally> tallies, double scale) {
        List<Chunk> runs = new ArrayList<>();
        for (int s = 0; s < STRATA; s++) {
            long done = tallies.get(s).trials;
            runs.add(new Chunk(
                    Chunk.Kind.SAMPLE,
                    s + 1,
                    first + done,
                    first + Math.max(Math.max(FEWEST_SAMPLES, done), (long) (scale * samplesOf(s))),
                    follow(0, s),
                    follow(1, s),
                    wholeMemory));
        }
        List<Tally> more = batches.run(runs, eventsPerSample);
        IntStream.range(0, STRATA).forEach(s -> tallies.get(s).add(more.get(s)));
        return tallies;
    }

    /** A common outcome is followed up only as often as it needs; one that the survey never saw, always. */
    private double follow(int part, int stratum) {
        Tally survey = surveyed.get(stratum);
        return PARTS.get(part).apply(survey).count < ENOUGH_HITS ? 1 : needed[part][stratum] / samplesOf(stratum);
    }

    /** Returns by what factor the samples must grow, with a margin, or 1 if they need not. */
    private double growth(List<Tally> tallies, double scale) {
        double growth = shortfall(probability(tallies, Tally::failures, false));
        for (Function<Tally, Tally.Hits> part : PARTS) {
            double forPart = mean(surveyed, part) > 0 ? shortfall(probability(tallies, part, false)) : 1;
            if (samplesAt(scale * forPart) <= samplesForParts) {
                growth = Math.max(growth, forPart);
            }
        }
        return growth;
    }

    private double shortfall(Estimate estimate) {
        return estimate.precision() <= precision ? 1 : Math.min(64, 1.3 * square(estimate.precision() / precision));
    }

    private static double square(double value) {
        return value * value;
    }

    private static double mean(List<Tally> tallies, Function<Tally, Tally.Hits> part) {
        double sum = 0;
        for (Tally tally : tallies) {
            sum += part.apply(tally).sum / tally.trials;
        }
        return sum;
    }

    private static double varianceOfOne(Tally tally, Tally.Hits hits) {
        return Math.max(0, hits.squares - hits.sum * hits.sum / tally.trials) / (tally.trials - 1);
    }

    private Estimate probability(List<Tally> tallies, Function<Tally, Tally.Hits> part, boolean anyOrder) {
        double variance = 0;
        double largest = 0;
        for (int s = 0; s < STRATA; s++) {
            Tally tally = tallies.get(s);
            Tally.Hits hits = part.apply(tally);
            // Where nearly all samples hit, a few show no spread. The floor allows for the misses that may have gone
            // unseen.
            double unseenMisses = 2 * hits.count > tally.trials
                    ? square(Intervals.UNSEEN / Intervals.Z * hits.sum / hits.count / tally.trials)
                    : 0;
            variance += Math.max(unseenMisses, varianceOfOne(tally, hits) / tally.trials);
            largest = Math.max(largest, (hits.count > 0 ? hits : part.apply(surveyed.get(s))).largest / tally.trials);
        }
        Estimate sum = largest > 0
                ? Intervals.weighted(mean(tallies, part), variance, largest)
                : new Estimate(0, 0, unseenBound());
        if (wholeMemory) {
            return Intervals.of(sum.p(), sum.low(), sum.high());
        }
        // The sums count failures that nothing nearby forestalled. Those lie far apart, so they are a Poisson count.
        double others = Math.max(0, mean(tallies, Tally::failures) - sum.p());
        if (anyOrder) {
            // At the least this outcome comes only if no other does, and at the most whenever it comes at all.
            return Intervals.of(
                    firstOf(sum.p(), others), firstOf(sum.low(), 0) * StrictMath.exp(-others), firstOf(sum.high(), 0));
        }
        return Intervals.of(firstOf(sum.p(), others), firstOf(sum.low(), others), firstOf(sum.high(), others));
    }

    /** Returns the probability that anything comes and that the first is of one kind, given the two mean counts. */
    private static double firstOf(double kind, double others) {
        return kind <= 0 ? 0 : -StrictMath.expm1(-(kind + others)) * kind / (kind + others);
    }

    /** Bounds an outcome that never came by what the survey could have missed in the first stratum that fails at all. */
    private double unseenBound() {
        Tally first = surveyed.stream()
                .filter(tally -> tally.failures().count > 0)
                .findFirst()
                .orElse(surveyed.get(0));
        return Intervals.UNSEEN * first.weights / first.trials / first.trials;
    }

    private EstimatorResult outcome(List<Tally> tallies) {
        Estimate failure = probability(tallies, Tally::failures, false);
        boolean anyOrder = !wholeMemory && Stationarity.orderMatters(batches.point(), mean(tallies, Tally::failures));
        List<String> notes = new ArrayList<>(notes(tallies));
        if (anyOrder) {
            notes.add(
                    "The rate of failure varies, so one outcome may come first and hide the other. The intervals of DUE and SDC allow for any order; go by them, not by the estimates.");
        }
        List<Double> overTime = new ArrayList<>();
        double sum = 0;
        for (int bin = 0; bin < Tally.TIME_BINS; bin++) {
            for (Tally tally : tallies) {
                sum += tally.byTime[bin] / tally.trials;
            }
            overTime.add(Math.min(failure.p(), wholeMemory ? sum : firstOf(sum, 0)));
        }
        return new EstimatorResult(
                Estimator.RARE_EVENT,
                tallies.stream().mapToLong(tally -> tally.trials).sum(),
                tallies.stream().mapToLong(tally -> tally.strikes).sum(),
                failure,
                probability(tallies, PARTS.get(0), anyOrder),
                probability(tallies, PARTS.get(1), anyOrder),
                oneStrikeShare(tallies),
                overTime,
                batches.run(
                                Chunk.plain(Chunk.Kind.COST, 0, (long)
                                        Math.min(1e5, 1 + 4e4 / batches.point().expectedEvents())),
                                batches.point().expectedEvents())
                        .costs
                        .perMission(batches.point()),
                OptionalLong.empty(),
                notes);
    }

    private List<String> notes(List<Tally> tallies) {
        int safe = 0;
        while (safe < STRATA
                && surveyed.get(safe).failures().count + tallies.get(safe).failures().count == 0) {
            safe++;
        }
        if (safe == 0 || safe == STRATA) {
            return safe == 0 ? List.of() : List.of("No sample failed, so only the upper bound says anything.");
        }
        return List.of("No word failed from " + (safe == 1 ? "1 strike" : "up to " + safe + " strikes") + " in "
                + surveyed.get(safe - 1).trials
                + " samples that favour wide clusters and large shifts, so that case is taken as zero.");
    }

    /** Returns a sample that failed, from the stratum that fails most, if the survey saw any. */
    public Optional<Chunk> failedSample() {
        survey();
        int stratum = IntStream.range(0, STRATA)
                .boxed()
                .max(Comparator.comparingDouble(s -> mean(surveyed.subList(s, s + 1), Tally::failures)))
                .orElseThrow();
        Tally survey = surveyed.get(stratum);
        // The survey's own numbers give the same words and strikes, of which some are known to fail.
        for (long from = survey.firstFailed; from >= 0 && from < SURVEY_FROM + survey.trials; from += 256) {
            Chunk chunk = new Chunk(Chunk.Kind.SAMPLE, stratum + 1, from, from + 256, 1, 1, wholeMemory);
            long failed = batches.run(chunk, eventsPerSample).firstFailed;
            if (failed >= 0) {
                return Optional.of(chunk.part(failed, failed + 1));
            }
        }
        return Optional.empty();
    }
}
