package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Status;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import dev.scrubjay.testkit.internal.controller.Step.Kind;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a controller may do while it holds writes back. {@link ReferenceModel} has it flush after every step, and so
 * never sees a buffer with anything in it. This model flushes only where a memory would. It knows less, and asks less:
 * the host gets its latest data, a flagged word stays so, and a flush leaves all of it in the cells.
 */
final class BufferModel {
    private static final class Word {
        BigInteger data = BigInteger.ZERO;

        /** The flips that may still be in the cells. */
        BigInteger error = BigInteger.ZERO;

        /** The verdict that is due. Once a correction has been returned, the word may as well be clean. */
        Status due = Status.CLEAN;

        boolean mayBeMended;
    }

    private final Bench bench;
    private final Subject subject;
    private final Map<Long, Word> words = new TreeMap<>();
    private long visited = -1;

    BufferModel(Subject subject) {
        this.subject = subject;
        bench = new Bench(subject, Bench.Flushing.AS_A_MEMORY_DOES);
    }

    void run(List<Step> steps) {
        for (Step step : steps) {
            Word word = words.computeIfAbsent(step.word(), address -> new Word());
            switch (step.kind()) {
                case FLUSH -> flush();
                case FLIP -> flip(word, step);
                case WRITE -> {
                    bench.run(step);
                    written(word, step.value());
                }
                case FINISH_SCRUB -> {
                    bench.run(step);
                    visited = -1;
                }
                default -> decoded(word, step, bench.run(step).verdict());
            }
        }
        flush();
    }

    private static void written(Word word, BigInteger data) {
        word.data = data;
        word.error = BigInteger.ZERO;
        word.due = Status.CLEAN;
    }

    /** Flips are left out where designs differ: in a flagged word, beyond the code, or beyond repair during a visit. */
    private void flip(Word word, Step step) {
        flush();
        BigInteger error = word.error.xor(step.value());
        Verdict verdict =
                subject.verdictOn(BitVectors.encode(subject.code(), word.data).xor(error));
        boolean clear = verdict.status() == Status.UNCORRECTABLE
                ? step.word() != visited
                : verdict.data().equals(word.data);
        if (word.due != Status.UNCORRECTABLE && clear) {
            bench.run(step);
            word.error = error;
            word.due = verdict.status();
            word.mayBeMended = step.word() == visited;
        }
    }

    private void decoded(Word word, Step step, Verdict actual) {
        boolean mended = word.due == Status.CORRECTED && word.mayBeMended && actual.status() == Status.CLEAN;
        require(
                actual.status() == word.due || mended,
                word.due == Status.CLEAN
                        ? "An error is seen under a write that is held back"
                        : "A controller that holds writes back misses an error",
                () -> step + " returned " + actual.status() + ", and should return " + word.due);
        visited = step.kind().beginsVisit() ? step.word() : visited;
        word.mayBeMended |= step.kind() != Kind.PEEK;
        if (word.due == Status.UNCORRECTABLE) {
            return;
        } else if (step.kind() != Kind.WRITE_PARTIAL) {
            require(
                    actual.data().equals(word.data),
                    "An access does not see a write that is held back",
                    () -> step + " gave " + actual + ", and " + BitVectors.hex(word.data) + " was written last");
        } else if (step.mask().signum() != 0) {
            written(word, word.data.andNot(step.mask()).or(step.value().and(step.mask())));
        }
    }

    private void flush() {
        bench.run(Step.of(Kind.FLUSH, 0));
        words.forEach((address, word) -> {
            if (word.due != Status.UNCORRECTABLE) {
                BigInteger stored = bench.encode(address, word.data);
                BigInteger error =
                        subject.fromStored(address, bench.cells(address).xor(stored));
                require(
                        error.signum() == 0 || error.equals(word.error),
                        "A write that was held back is lost, or overwritten by an older one",
                        () -> "After flush() word " + BitVectors.hex(address) + " holds "
                                + BitVectors.hex(bench.cells(address)) + ", and its data is stored as "
                                + BitVectors.hex(stored));
                word.error = error;
                word.due = error.signum() == 0 ? Status.CLEAN : word.due;
            }
        });
        Outcome again = bench.run(Step.of(Kind.FLUSH, 0));
        require(!again.hasEffects(), "flush does not store all that is held back", () -> "A second one " + again);
    }
}
