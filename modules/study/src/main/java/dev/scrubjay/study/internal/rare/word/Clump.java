package dev.scrubjay.study.internal.rare.word;

import dev.scrubjay.fault.HardFaults;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.study.internal.rare.fault.DefectField;
import dev.scrubjay.study.internal.rare.fault.DefectMark;
import dev.scrubjay.study.internal.rare.fault.StrikeMark;
import dev.scrubjay.study.internal.trial.Hits;
import dev.scrubjay.study.internal.trial.Stratum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * The failures that come together with a sample's own, since they share its clusters or its hard faults. The memory fails
 * once however many words a clump has, and each of them could have been the sample, so a sample counts 1 over their number.
 */
final class Clump {
    /** Failures under a hard fault are sampled until their mean count is known this well, or for at most so many samples. */
    private static final double CLOSE_ENOUGH = 0.12;

    private static final int MOST_SAMPLES = 768;
    private static final int FIRST_SAMPLES = 4;

    /** So few further failures that their number hardly matters. */
    private static final double NEGLIGIBLE = 0.004;

    /** One further failure that was found, and how many it stands for. */
    private record Found(long nanos, double weight) {}

    private final WordModel model;
    private final WordSampler sampler;
    private final RandomStream random;

    /** The share of the clump that the sample's own failure is, and of the failures of its own word. */
    double share = 1;

    double shareOfWord = 1;

    /** The time of the clump's first failure, and the probability that it is silent. */
    long firstNanos;

    double silentShare;

    /** The other words that the clusters hit, and a bound on the relative error that estimating the clump brings. */
    int neighbours;

    double bias;

    /** Finds the words that fail by an episode's clusters, and with {@code underDefects} by its hard faults too. */
    Clump(WordModel model, WordSampler sampler, Episode episode, RandomStream random, boolean underDefects) {
        this.model = model;
        this.sampler = sampler;
        this.random = random;
        addCluster(episode);
        if (underDefects) {
            addUnderDefects(episode);
        }
    }

    private void addCluster(Episode episode) {
        GroundTruth.Failure first = Objects.requireNonNull(episode.failure);
        long home = model.words.homeOf(episode.subject.word());
        Map<Long, List<StrikeMark>> byWord = new LinkedHashMap<>();
        episode.forced.sort(Comparator.comparingLong(strike -> strike.nanos));
        episode.forced.forEach(strike -> strike.shareWithNeighbours(model.layout, home, byWord));
        int failed = 1;
        for (Map.Entry<Long, List<StrikeMark>> hit : byWord.entrySet()) {
            if (hit.getKey() < model.spec.words()) {
                neighbours++;
                Subject other = otherWord(episode, hit.getKey());
                GroundTruth.Failure failure = sampler.followNeighbour(other, hit.getValue(), episode, random.nextLong())
                        .orElse(null);
                failed += failure != null ? 1 : 0;
                first = failure != null && isEarlier(failure, first) ? failure : first;
            }
        }
        share = 1.0 / failed;
        firstNanos = first.timeNanos();
        silentShare = first.silent() ? 1 : 0;
    }

    private static boolean isEarlier(GroundTruth.Failure one, GroundTruth.Failure other) {
        return one.timeNanos() < other.timeNanos()
                || (one.timeNanos() == other.timeNanos() && one.word() < other.word());
    }

    private Subject otherWord(Episode episode, long physical) {
        long home = model.words.homeOf(episode.subject.word());
        return episode.subject.other(
                model.words.hostWordOf(physical),
                episode.defects.stream()
                        .filter(defect -> defect.reaches(model.layout, home, physical))
                        .toList());
    }

    /**
     * A stuck column can cover a million words, so the others are not followed one by one. Samples of them, with the same
     * faults, give the mean number that fail, and the clump's size is drawn from that. Where samples are of single lives,
     * the word's own other lives are counted in the same way.
     */
    private void addUnderDefects(Episode episode) {
        List<DefectMark> wide =
                episode.defects.stream().filter(DefectMark::isWide).toList();
        if (!episode.defects.isEmpty() && model.start() != WordModel.Start.MISSION && model.hasSoftFaults()) {
            Subject same = new Subject(
                    episode.subject.word(),
                    episode.subject.dataSeed(),
                    episode.subject.seat(),
                    List.copyOf(episode.defects),
                    Subject.Draws.NONE,
                    episode.subject.hasSpares());
            // A word that fails under its hard faults alone does so once.
            List<Stratum> strata = nearby(episode, false).stream()
                    .filter(each -> each.faults() > 0 || episode.stratum.earlier() + episode.stratum.inGap() > 0)
                    .toList();
            Others lives = new Others(strata, weight -> Optional.of(same));
            long more = lives.draw(1);
            shareOfWord = 1.0 / (1 + more);
            join(episode, lives, more, 0);
            if (wide.isEmpty()) {
                return;
            }
            share /= shareOfWord;
            joinWide(episode, wide, more);
        } else if (!wide.isEmpty()) {
            joinWide(episode, wide, 0);
        }
    }

    private void joinWide(Episode episode, List<DefectMark> wide, long joinedBefore) {
        long home = model.words.homeOf(episode.subject.word());
        List<HardFaults.Extent> extents =
                wide.stream().map(defect -> defect.law.extent()).distinct().toList();
        long words = extents.stream()
                .mapToLong(extent -> extent.wordsCovered(model.layout) - 1)
                .sum();
        if (words == 0) {
            share /= 1 + joinedBefore;
            return;
        }
        Others others = new Others(nearby(episode, true), weight -> {
            long nth = random.nextLong(words);
            int which = nth < extents.get(0).wordsCovered(model.layout) - 1 ? 0 : 1;
            nth -= which == 0 ? 0 : extents.get(0).wordsCovered(model.layout) - 1;
            long physical = DefectField.coveredWord(model.layout, extents.get(which), home, nth);
            physical = physical < home
                    ? physical
                    : DefectField.coveredWord(model.layout, extents.get(which), home, nth + 1);
            weight[0] = (double) words;
            return physical < model.spec.words() ? Optional.of(otherWord(episode, physical)) : Optional.empty();
        });
        join(episode, others, others.draw(words), joinedBefore);
    }

    /** Returns the strata in which other failures under the same hard faults are likely: those around the episode's own. */
    private List<Stratum> nearby(Episode episode, boolean ownStuckCells) {
        Stratum own = episode.stratum;
        int stuck = (int) episode.defects.stream()
                .filter(defect -> !defect.isWide() && defect.law.place().isEmpty())
                .count();
        int reach = own.inGap() > 4 ? 3 : 1;
        Set<Stratum> strata = new LinkedHashSet<>();
        for (int hard : ownStuckCells ? new int[] {0, Math.min(own.cap(), stuck)} : new int[] {0}) {
            strata.add(new Stratum(hard, 0, 0, own.cap()));
            for (int inGap = Math.max(0, own.inGap() - reach);
                    inGap <= Math.min(own.cap(), own.inGap() + reach) && model.hasSoftFaults();
                    inGap++) {
                strata.add(new Stratum(hard, own.earlier(), inGap, own.cap()));
            }
        }
        return List.copyOf(strata);
    }

    private void join(Episode episode, Others others, long more, long joinedBefore) {
        share /= 1 + joinedBefore + more;
        // The error of 1 / (1 + x) from the noise in x is half its second derivative times that variance.
        bias += others.variance / ((1 + others.mean) * (1 + others.mean));
        episode.maySilent |= others.maySilent && more > 0;
        if (more > 0) {
            silentShare =
                    ((1 + joinedBefore) * silentShare + more * others.silent / others.mean) / (1 + joinedBefore + more);
            firstNanos = Math.min(firstNanos, others.earliestOf(more));
        }
    }

    /** Samples of the other failures under the same hard faults. */
    private final class Others {
        private final List<Found> found = new ArrayList<>();
        double mean;
        double variance;
        double silent;
        boolean maySilent;

        /** The mean of those that can happen only once to a word. */
        private double once;

        /** {@code subjects} draws a word, and puts into its array how many words that one stands for. */
        Others(List<Stratum> strata, Function<double[], Optional<Subject>> subjects) {
            List<Sampled> all = strata.stream()
                    .map(stratum -> new Sampled(stratum, subjects))
                    .toList();
            all.forEach(each -> each.sample(FIRST_SAMPLES));
            for (int taken = FIRST_SAMPLES * all.size(); taken < MOST_SAMPLES; ) {
                double sum = all.stream().mapToDouble(Sampled::mean).sum();
                double doubt =
                        Math.sqrt(all.stream().mapToDouble(Sampled::doubt).sum());
                if (doubt < NEGLIGIBLE || doubt < CLOSE_ENOUGH * sum) {
                    break;
                }
                Sampled worst = Collections.max(all, Comparator.comparingDouble(each -> each.doubt() / each.samples));
                taken += worst.samples;
                worst.sample(worst.samples);
            }
            for (Sampled each : all) {
                mean += each.mean();
                variance += each.hits.varianceOfOne(each.samples) / each.samples;
                silent += each.silentSum / each.samples;
                once += model.start() == WordModel.Start.MISSION || each.stratum.earlier() + each.stratum.inGap() == 0
                        ? each.mean()
                        : 0;
                each.failures.forEach(one -> found.add(new Found(one.nanos, one.weight / each.samples)));
            }
        }

        /** Draws how many there are among so many words. */
        long draw(long words) {
            double each = Math.min(1, once / (double) words);
            long count = RandomStream.poisson(random, Math.max(0, mean - once));
            if (words <= 256) {
                return count
                        + LongStream.range(0, words)
                                .filter(word -> random.nextDouble() < each)
                                .count();
            }
            double rarer = Math.min(each, 1 - each);
            long few = Math.min(words, RandomStream.poisson(random, rarer * (double) words));
            return count + (each <= 0.5 ? few : words - few);
        }

        /** Draws the earliest time of so many. */
        long earliestOf(long count) {
            found.sort(Comparator.comparingLong(Found::nanos));
            double left = -mean * StrictMath.expm1(-random.nextExponential() / (double) count);
            for (Found one : found) {
                left -= one.weight;
                if (left < 0) {
                    return one.nanos;
                }
            }
            return found.get(found.size() - 1).nanos;
        }

        /** The samples of one stratum. */
        private final class Sampled {
            final Stratum stratum;
            final Function<double[], Optional<Subject>> subjects;
            final Hits hits = new Hits();
            final List<Found> failures = new ArrayList<>();
            double silentSum;
            int samples;

            Sampled(Stratum stratum, Function<double[], Optional<Subject>> subjects) {
                this.stratum = stratum;
                this.subjects = subjects;
            }

            void sample(int count) {
                for (int i = 0; i < count; i++) {
                    samples++;
                    double[] words = {1};
                    subjects.apply(words)
                            .ifPresent(subject ->
                                    add(sampler.follow(subject, stratum, random.nextLong(), false), words[0]));
                }
            }

            private void add(Episode episode, double words) {
                double weight = words * episode.weight();
                // In the first few samples, a hard fault's arrival after the chosen gap can hide what is possible.
                hits.allow(
                        episode.mayFail
                                        || (samples <= FIRST_SAMPLES
                                                && stratum.inGap() > 0
                                                && stratum.faults() > model.controller.corrects() - 1)
                                ? weight
                                : 0);
                if (episode.failure != null && weight > 0) {
                    Clump cluster = new Clump(model, sampler, episode, random, false);
                    hits.add(weight * cluster.share);
                    silentSum += weight * cluster.share * cluster.silentShare;
                    failures.add(new Found(cluster.firstNanos, weight * cluster.share));
                }
                maySilent |= episode.maySilent;
            }

            double mean() {
                return hits.sum / samples;
            }

            /** Returns the variance of the mean, allowing for one failure that has not shown. */
            double doubt() {
                return (hits.varianceOfOne(samples) + hits.largest * hits.largest / samples) / samples;
            }
        }
    }
}
