package dev.scrubjay.study.internal.rare.word;

import dev.scrubjay.fault.HardFaults;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.study.internal.rare.background.Backgrounds;
import dev.scrubjay.study.internal.rare.fault.DefectField;
import dev.scrubjay.study.internal.rare.fault.DefectMark;
import dev.scrubjay.study.internal.rare.fault.StrikeMark;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The failures that come together with a sample's own, since they share its clusters or its hard faults. The memory fails
 * once however many words a clump has, and each of them could have been the sample, so a sample counts 1 over their number.
 */
final class Clump {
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
        long word = model.words.hostWordOf(physical);
        Backgrounds.Seat own = episode.subject.seat();
        boolean inOrder = model.findings.schedule().inOrder();
        return episode.subject.other(
                word,
                own == null ? null : model.backgrounds().orElseThrow().seatOfOther(own, word, inOrder, random),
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
            boolean alone = episode.stratum.earlier() + episode.stratum.inGap() == 0;
            OtherFailures lives =
                    new OtherFailures(model, sampler, random, episode.stratum, !alone, 1, () -> Optional.of(same));
            long more = lives.draw();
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
        OtherFailures others = new OtherFailures(model, sampler, random, episode.stratum, true, words, () -> {
            long nth = random.nextLong(words);
            int which = nth < extents.get(0).wordsCovered(model.layout) - 1 ? 0 : 1;
            nth -= which == 0 ? 0 : extents.get(0).wordsCovered(model.layout) - 1;
            long physical = DefectField.coveredWord(model.layout, extents.get(which), home, nth);
            physical = physical < home
                    ? physical
                    : DefectField.coveredWord(model.layout, extents.get(which), home, nth + 1);
            return physical < model.spec.words() ? Optional.of(otherWord(episode, physical)) : Optional.empty();
        });
        join(episode, others, others.draw(), joinedBefore);
    }

    private void join(Episode episode, OtherFailures others, long more, long joinedBefore) {
        share /= 1 + joinedBefore + more;
        // The error of 1 / (1 + x) from the noise in x is half its second derivative times that variance.
        bias += (others.variance / (1 + others.mean) + others.unreached) / (1 + others.mean);
        episode.maySilent |= others.maySilent && more > 0;
        if (more > 0) {
            silentShare =
                    ((1 + joinedBefore) * silentShare + more * others.silent / others.mean) / (1 + joinedBefore + more);
            firstNanos = Math.min(firstNanos, others.earliestOf(more));
        }
    }
}
