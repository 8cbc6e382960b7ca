package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;
import static dev.scrubjay.testkit.internal.controller.Scripts.WORD;

import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiConsumer;

/** The checks of a controller that moves a word to a spare at its Nth corrected error. */
public final class SpareChecks {
    private static final int MANY_WORDS = 300;

    private final List<Subject> subjects;
    private final int threshold;

    /** Prepares the checks for a threshold. */
    public SpareChecks(List<Subject> subjects, int threshold) {
        this.subjects = subjects;
        this.threshold = threshold;
    }

    private void run(String title, int errors, BiConsumer<Bench, BigInteger> script) {
        Scripts.forEach(title, subjects, s -> s.correctableErrors().stream().limit(errors), script);
    }

    /** A spare takes over at the threshold and not before, can be replaced in its turn, and can run out. */
    public void check() {
        String title = "a word has " + threshold + " corrected errors, which is the threshold for a spare";
        for (FoundBy finder : List.of(FoundBy.SCRUB, FoundBy.READ, FoundBy.PARTIAL_WRITE)) {
            run(title, 8, (bench, error) -> {
                for (int used = 0; used <= Bench.SPARES; used++) {
                    wearOut(bench, WORD + used, error, finder, used < Bench.SPARES);
                }
            });
        }
        run("a spare wears out in its turn", 1, (bench, error) -> {
            for (int used = 0; used <= Bench.SPARES; used++) {
                wearOut(bench, WORD, error, FoundBy.SCRUB, used < Bench.SPARES);
            }
        });
        run("many words are one error short of a spare", 1, (bench, error) -> {
            long[] words = bench.subject().manyWords(Math.max(2, Math.min(MANY_WORDS, 10_000 / threshold)));
            for (int count = 1; count < threshold; count++) {
                for (long word : words) {
                    strike(bench, word, error, FoundBy.SCRUB, count, true);
                }
            }
            strike(bench, words[0], error, FoundBy.SCRUB, threshold, true);
            strike(bench, words[words.length - 1], error, FoundBy.SCRUB, threshold, true);
        });
    }

    private void wearOut(Bench bench, long word, BigInteger error, FoundBy finder, boolean spareLeft) {
        BigInteger data = bench.subject().sample();
        bench.run(Step.write(word, data));
        for (int count = 1; count <= threshold; count++) {
            strike(bench, word, error, finder, count, spareLeft);
        }
        Verdict after = bench.run(Step.read(word)).verdict();
        require(
                after.isClean(data),
                "A word loses its data when it reaches the threshold for a spare",
                () -> "It reads as " + after + ", and " + BitVectors.hex(data) + " was written");
    }

    /** Gives a word its next error, lets an access find it, and leaves the word clean. */
    private void strike(Bench bench, long word, BigInteger error, FoundBy finder, int count, boolean spareLeft) {
        Subject subject = bench.subject();
        bench.run(Step.flip(word, error));
        BigInteger struck = bench.cells(word);
        List<Step> steps =
                switch (finder) {
                    case SCRUB -> List.of(Step.beginScrub(word), Step.finishScrub(word));
                    case READ -> List.of(Step.read(word));
                    case PARTIAL_WRITE -> List.of(Step.writePartial(word, subject.sample(), subject.lowestByte()));
                };
        List<Outcome> outcomes = steps.stream().map(bench::run).toList();
        boolean moved = outcomes.stream().anyMatch(outcome -> !outcome.spared().isEmpty());
        boolean refused = outcomes.stream().anyMatch(outcome -> outcome.count(ErrorKind.NO_SPARE_LEFT) > 0);
        String evidence = "Error " + count + " of word " + BitVectors.hex(word) + " gave " + outcomes.get(0);
        if (count < threshold) {
            require(!moved && !refused, "The threshold fires before the Nth error", () -> evidence);
        } else if (spareLeft) {
            require(moved, "The threshold does not fire at the Nth error", () -> evidence);
        } else {
            require(refused, "Running out of spares is not reported", () -> evidence);
        }
        if (finder == FoundBy.READ && bench.cells(word).equals(struck)) {
            // A read need not mend the word.
            bench.run(Step.flip(word, error));
        }
    }
}
