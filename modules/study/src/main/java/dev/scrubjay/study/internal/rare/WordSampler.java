package dev.scrubjay.study.internal.rare;

import dev.scrubjay.code.Status;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scrub.internal.Patrol;
import dev.scrubjay.scrub.internal.Sweep;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One sample of the rare-event estimator.
 *
 * <p>A mission's first failure is at one read of one word, so its probability is the sum, over words and over the gaps
 * between their reads, of the probability that this read is the first to fail. A sample picks a word and a gap, forces
 * a number of strikes on the word in that gap, and carries the probability of that as its weight. It scores if the real
 * controller then fails at that very read, with the mission's other strikes falling around it.
 */
public final class WordSampler {
    /** The last stratum, which stands for this many candidates or more. */
    static final int STRATA = 8;

    private static final Comparator<Strike> BY_TIME = Comparator.comparingLong(Strike::nanos);

    private final MemorySpec plan;
    private final Layout layout;
    private final TrialMemory machine;
    private final WordMemory alone;
    private final long mission;

    private final double followSurvivor;
    private final TimeSampler times;
    private final StrikeField field;

    private final @Nullable Sweep patrol;
    private final long period;
    private final RandomStream random = new RandomStream(0);
    private final List<Strike> strikes = new ArrayList<>();

    private long word;
    private long gapStart;
    private long gapEnd;

    public WordSampler(Point point, TrialMemory machine, WordMemory alone) {
        this.machine = machine;
        this.alone = alone;
        plan = point.trialMemory();
        layout = plan.layout();
        mission = point.spec().missionNanos();

        // Where a multilevel cell has a bit that the code does not use, an old strike can leave a trace that changes
        // what a later one does. A few of the words that survive alone are then followed up too.
        boolean traces = layout.bitsPerCell() > 1
                && layout.cellsPerWord() * layout.bitsPerCell()
                        > plan.code().dataBits() + plan.code().checkBits();
        followSurvivor = traces ? 1 / (16 + point.expectedEvents()) : 0;
        times = new TimeSampler(plan, mission);
        field = new StrikeField(plan);

        patrol = plan.scrub() instanceof Patrol.Policy policy ? new Sweep(plan.words(), policy.periodNanos()) : null;
        period = Stationarity.periodNanos(plan);
    }

    public void sample(Chunk chunk, long trial, Tally tally) {
        long seed = RandomStream.child(RandomStream.child(plan.seed(), -1L - chunk.strikes()), trial);
        random.restart(RandomStream.child(seed, 1));
        double weight = forceStrikes(chunk.strikes());
        tally.weights += weight;
        Status byItself = outcomeAlone(seed);
        tally.strikes += strikes.size();
        long readNanos = Math.min(gapEnd, mission);
        if (chunk.kind() == Chunk.Kind.SURVEY) {
            if (byItself != Status.CLEAN && weight > 0) {
                tally.failed(trial, byItself == Status.CORRECTED, weight, (double) readNanos / mission);
            }
            return;
        }
        double follow = byItself == Status.CLEAN
                ? (chunk.wholeMemory() ? followSurvivor : 0)
                : byItself == Status.CORRECTED ? chunk.followSdc() : chunk.followDue();
        if (weight > 0 && random.nextDouble() < follow) {
            int forced = strikes.size();
            Optional<GroundTruth.Failure> first = runAmongOthers(seed, readNanos, chunk.wholeMemory());
            tally.strikes += Math.max(0, machine.strikes() - forced);
            if (first.isPresent() && first.get().word() == word && first.get().timeNanos() == readNanos) {
                tally.failed(trial, first.get().silent(), weight / follow, (double) readNanos / mission);
            }
        }
    }

    /** Picks the word, the gap and its strikes, and returns their weight. */
    private double forceStrikes(int stratum) {
        word = random.nextLong(plan.words());
        double gapRatio = pickGapAround(times.draw(random, mission), stratum);
        strikes.clear();
        double mean = field.during(gapStart, Math.min(gapEnd, mission));
        if (mean == 0) {
            return 0;
        }
        // The weight is Poisson(count; mean) over the chance of picking this word and gap. The last stratum draws its
        // excess as a Poisson count too, whose probability cancels all but mean^stratum · excess! / count!.
        long excess = stratum == STRATA ? RandomStream.poisson(random, mean) : 0;
        double weight = plan.words()
                / times.probability(gapStart, Math.min(gapEnd, mission), mean)
                * (stratum == STRATA ? 1 : StrictMath.exp(-mean));
        for (int i = 1; i <= stratum; i++) {
            weight *= mean / (double) (excess + i);
        }
        field.likelihoodRatio = 1;
        for (long i = 0; i < stratum + excess; i++) {
            Strike strike = field.candidate(word, i < stratum, random);
            if (strike != null) {
                strikes.add(strike);
            }
        }
        strikes.sort(BY_TIME);
        return weight * gapRatio * field.likelihoodRatio;
    }

    /** Returns the true probability of the gap over that of drawing it. */
    private double pickGapAround(long nanos, int stratum) {
        if (patrol != null) {
            gapEnd = patrol.next(word, nanos);
            gapStart = Math.max(0, gapEnd - period);
        } else if (period > 0) {
            // Gaps that hold k strikes are (k + 1) periods long on average, so both halves are drawn that much longer.
            double stretch = Math.max(1, Math.min(stratum + 1, (double) mission / period) / 2);
            double after = stretch * random.nextExponential();
            double before = stretch * random.nextExponential();
            gapEnd = Nanos.after(nanos, after * period);
            gapStart = Math.max(0, nanos - (long) (before * period));
            return stretch * stretch * StrictMath.exp((after + before) * (1 / stretch - 1));
        } else {
            gapStart = 0;
            gapEnd = Nanos.NEVER;
        }
        return 1;
    }

    /** Returns what the word alone does: CLEAN if it reads right, CORRECTED for SDC and UNCORRECTABLE for DUE. */
    private Status outcomeAlone(long seed) {
        alone.start(seed);
        for (Strike strike : strikes) {
            for (int i = strike.nextIn(layout, word, 0); i >= 0; i = strike.nextIn(layout, word, i + 1)) {
                int cell = layout.cellOfWordAt(
                        strike.origin().column() + strike.footprint().columnOffset(i));
                alone.strike(word, new int[] {cell}, new int[] {strike.levels()[i]});
            }
        }
        alone.read(word);
        return alone.firstFailure()
                .map(failure -> failure.silent() ? Status.CORRECTED : Status.UNCORRECTABLE)
                .orElse(Status.CLEAN);
    }

    private Optional<GroundTruth.Failure> runAmongOthers(long seed, long readNanos, boolean wholeMemory) {
        if (wholeMemory) {
            field.during(0, readNanos);
            // The forced strikes are all that touch the word in its gap.
            field.everywhere(random, strike -> {
                if (strike.nanos() < gapStart || strike.cellsIn(layout, word) == 0) {
                    strikes.add(strike);
                }
            });
        } else {
            addStrikesOnNeighbours(readNanos);
        }
        strikes.sort(BY_TIME);
        boolean pinned = patrol == null && period > 0;
        machine.start(
                seed,
                pinned ? new PinnedVisits(plan.scrub(), word, gapStart, gapEnd) : plan.scrub(),
                List.of(Strike.script(strikes)),
                Long.MAX_VALUE,
                false);
        machine.runUntil(readNanos);
        if (gapEnd > mission) {
            machine.readAll();
        }
        return machine.firstFailure();
    }

    /** A neighbour that the same clusters hit may fail first, with help from strikes since its own last visit. */
    private void addStrikesOnNeighbours(long readNanos) {
        Set<Long> neighbours = new LinkedHashSet<>();
        for (Strike strike : strikes) {
            for (int i = 0; i < strike.footprint().cells(); i++) {
                neighbours.add(strike.wordAt(layout, i));
            }
        }
        neighbours.removeAll(List.of(-1L, word));
        // Under random scrubbing, the last visit is over 12 periods back once in 160,000 times.
        double reach = (patrol != null ? 1.0 : 12.0) * period;
        double mean = field.during(Math.max(0, gapStart - (long) reach), readNanos);
        List<Long> covered = new ArrayList<>(List.of(word));
        for (long neighbour : neighbours) {
            for (long left = RandomStream.poisson(random, mean); left > 0; left--) {
                Strike strike = field.candidate(neighbour, false, random);
                if (strike != null && covered.stream().allMatch(other -> strike.cellsIn(layout, other) == 0)) {
                    strikes.add(strike);
                }
            }
            covered.add(neighbour);
        }
    }
}
