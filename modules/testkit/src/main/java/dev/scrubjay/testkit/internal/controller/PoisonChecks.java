package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;
import static dev.scrubjay.testkit.internal.controller.Scripts.WORD;

import dev.scrubjay.code.Status;
import java.math.BigInteger;
import java.util.List;

/** The checks of a controller that keeps a word flagged until it is written whole. */
public final class PoisonChecks {
    private static final int MANY_WORDS = 1100;
    private static final String FORGOTTEN = "Poison does not outlast the error that caused it";

    private PoisonChecks() {}

    /** Poison outlasts its cause, a visit and a partial write, spoils no other word, and ends with a whole write. */
    public static void check(List<Subject> subjects) {
        Scripts.forEach("a word is poisoned", subjects, s -> s.uncorrectableErrors().stream(), (bench, error) -> {
            Subject subject = bench.subject();
            for (List<Step> finder : List.of(
                    List.of(Step.read(WORD)),
                    List.of(Step.beginScrub(WORD), Step.finishScrub(WORD)),
                    List.of(Step.writePartial(WORD, subject.sample(), subject.lowestByte())))) {
                poison(bench, WORD, error, finder);
                oneWord(bench);
            }
        });
        Scripts.forEach(
                "many words are poisoned",
                subjects,
                s -> s.uncorrectableErrors().stream().limit(1),
                PoisonChecks::manyWords);
    }

    private static void poison(Bench bench, long word, BigInteger error, List<Step> finder) {
        bench.run(Step.write(word, bench.subject().sample()));
        bench.run(Step.flip(word, error));
        BigInteger struck = bench.cells(word);
        finder.forEach(bench::run);
        // A controller that marks poison in the cells has overwritten the error, which can then not be undone.
        if (bench.cells(word).equals(struck)) {
            bench.run(Step.flip(word, error));
        }
    }

    private static void oneWord(Bench bench) {
        Subject subject = bench.subject();
        expect(bench, Step.read(WORD), Status.UNCORRECTABLE, FORGOTTEN);
        expect(bench, Step.of(Step.Kind.PEEK, WORD), Status.UNCORRECTABLE, "peek does not see poison");
        subject.aliasesOf(WORD).forEach(alias -> {
            expect(bench, Step.read(alias), Status.CLEAN, "Poison spreads to another word");
            bench.run(Step.write(alias, subject.sample()));
            expect(bench, Step.read(WORD), Status.UNCORRECTABLE, "A write to another word clears poison");
        });
        for (Step.Kind visit : List.of(Step.Kind.BEGIN_SCRUB, Step.Kind.BEGIN_REFRESH)) {
            bench.run(Step.of(visit, WORD));
            bench.run(Step.finishScrub(WORD));
            expect(bench, Step.read(WORD), Status.UNCORRECTABLE, "A scrub visit clears poison");
        }
        expect(
                bench,
                Step.writePartial(WORD, BigInteger.ZERO, subject.lowestByte()),
                Status.UNCORRECTABLE,
                "A partial write does not see poison");
        expect(bench, Step.read(WORD), Status.UNCORRECTABLE, "A partial write clears poison");
        bench.run(Step.write(WORD, subject.sample()));
        expect(bench, Step.read(WORD), Status.CLEAN, "A whole write does not clear poison");
    }

    private static void manyWords(Bench bench, BigInteger error) {
        long[] words = bench.subject().manyWords(MANY_WORDS);
        for (long word : words) {
            poison(bench, word, error, List.of(Step.read(word)));
        }
        for (long word : words) {
            expect(bench, Step.read(word), Status.UNCORRECTABLE, "Poison is lost when many words have it");
            bench.run(Step.write(word, BigInteger.ONE));
            expect(bench, Step.read(word), Status.CLEAN, "A whole write does not clear poison");
        }
    }

    private static void expect(Bench bench, Step step, Status due, String bug) {
        Status status = bench.run(step).verdict().status();
        require(status == due, bug, () -> step + " returned " + status + ", and should return " + due);
    }
}
