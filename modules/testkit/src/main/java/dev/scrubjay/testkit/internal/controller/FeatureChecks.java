package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Status;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import java.math.BigInteger;
import java.util.List;

/** The checks of what a controller need not have, and its test declares: poison and spares. */
public final class FeatureChecks {
    private static final long WORD = 5;

    private FeatureChecks() {}

    /** Checks that poison outlasts its cause and a partial write, spoils no other word, and ends with a whole write. */
    public static void poison(List<Subject> subjects) {
        String title = "a word is poisoned";
        boolean any = false;
        for (Subject subject : subjects) {
            for (BigInteger error : subject.uncorrectableErrors()) {
                DirectedCases.onBench(title, subject, bench -> poison(bench, error));
                any = true;
            }
        }
        DirectedCases.assumeArises(any, title);
    }

    private static void poison(Bench bench, BigInteger error) {
        Subject subject = bench.subject();
        bench.run(Step.write(WORD, subject.sample()));
        bench.run(Step.flip(WORD, error));
        // A controller that marks poison in the cells has overwritten the error, which can then not be undone.
        if (bench.run(Step.read(WORD)).stored().isEmpty()) {
            bench.run(Step.flip(WORD, error));
        }
        expect(bench, Step.read(WORD), Status.UNCORRECTABLE, "Poison does not outlast the error that caused it");
        expect(bench, Step.read(WORD + (1L << 32)), Status.CLEAN, "Poison spreads to another word");
        bench.run(Step.write(WORD + 1, subject.sample()));
        expect(bench, Step.read(WORD), Status.UNCORRECTABLE, "A write to another word clears poison");
        bench.run(Step.writePartial(WORD, BigInteger.ZERO, subject.lowestByte()));
        expect(bench, Step.read(WORD), Status.UNCORRECTABLE, "A partial write clears poison");
        bench.run(Step.write(WORD, subject.sample()));
        expect(bench, Step.read(WORD), Status.CLEAN, "A whole write does not clear poison");
    }

    private static void expect(Bench bench, Step step, Status due, String bug) {
        Status status = bench.run(step).verdict().status();
        require(status == due, bug, () -> step + " returned " + status + ", and should return " + due);
    }

    /** Checks that a spare takes over at the Nth corrected error of a word, and what happens when none is left. */
    public static void spares(List<Subject> subjects, int threshold) {
        String title = "a word has " + threshold + " corrected errors, which is the threshold for a spare";
        boolean any = false;
        for (Subject subject : subjects) {
            for (BigInteger error : subject.correctableErrors()) {
                DirectedCases.onBench(title, subject, bench -> {
                    for (int used = 0; used <= Bench.SPARES; used++) {
                        wearOut(bench, WORD + used, error, threshold, used < Bench.SPARES);
                    }
                });
                any = true;
            }
        }
        DirectedCases.assumeArises(any, title);
    }

    private static void wearOut(Bench bench, long word, BigInteger error, int threshold, boolean spareLeft) {
        BigInteger data = bench.subject().sample();
        bench.run(Step.write(word, data));
        for (int count = 1; count <= threshold; count++) {
            // A flip may follow a flip only once the first is mended; a read need not do that, and a visit must.
            bench.run(Step.flip(word, error));
            List<Outcome> visit = List.of(bench.run(Step.beginScrub(word)), bench.run(Step.finishScrub(word)));
            boolean moved = visit.stream().anyMatch(outcome -> !outcome.spared().isEmpty());
            boolean refused = visit.stream().anyMatch(outcome -> outcome.count(ErrorKind.NO_SPARE_LEFT) > 0);
            String evidence = "Error " + count + " of word " + BitVectors.hex(word) + " gave " + visit.get(0);
            if (count < threshold) {
                require(!moved && !refused, "The threshold fires before the Nth error", () -> evidence);
            } else if (spareLeft) {
                require(moved, "The threshold does not fire at the Nth error", () -> evidence);
            } else {
                require(refused, "Running out of spares is not reported", () -> evidence);
            }
        }
        Verdict after = bench.run(Step.read(word)).verdict();
        require(
                after.isClean(data),
                "A word loses its data when it reaches the threshold for a spare",
                () -> "It reads as " + after + ", and " + BitVectors.hex(data) + " was written");
    }
}
