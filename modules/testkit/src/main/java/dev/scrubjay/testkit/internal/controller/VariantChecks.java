package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;
import static dev.scrubjay.testkit.internal.controller.Scripts.WORD;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The checks of the options that a factory may offer to scenarios and to the memory's builder. */
public final class VariantChecks {
    private static final int REWRITE_AT = 2;

    private final List<Subject> subjects;
    private final RandomSequences sequences;

    /** Prepares the checks of some subjects. */
    public VariantChecks(List<Subject> subjects, RandomSequences sequences) {
        this.subjects = subjects;
        this.sequences = sequences;
    }

    private List<Subject> variants(Function<ControllerFactory, Optional<ControllerFactory>> option, String method) {
        List<Subject> variants = subjects.stream()
                .flatMap(subject -> option.apply(subject.factory()).map(subject::with).stream())
                .toList();
        assumeTrue(!variants.isEmpty(), "the factory does not implement " + method);
        return variants;
    }

    /** See {@link ControllerFactory#poisoning}. */
    public void poisoning() {
        List<Subject> variants = variants(ControllerFactory::poisoning, "poisoning()");
        sequences.againstReference(variants);
        PoisonChecks.check(variants);
    }

    /** See {@link ControllerFactory#writingBackOnRead}. */
    public void writingBackOnRead() {
        List<Subject> variants = variants(ControllerFactory::writingBackOnRead, "writingBackOnRead()");
        sequences.againstReference(variants);
        Scripts.forEach(
                "a read corrects a word, with demand scrubbing",
                variants,
                s -> s.singleFlips()
                        .filter(error -> s.statusWith(error) == Status.CORRECTED && isCorrectedBitForBit(s, error)),
                (bench, error) -> require(
                        isMendedBy(bench, error, Step.read(WORD)),
                        "With writingBackOnRead(), a read does not mend the word that it corrected",
                        () -> "The cells still hold " + BitVectors.hex(bench.cells(WORD))));
    }

    /** See {@link ControllerFactory#rewritingAt}. */
    public void rewritingAt() {
        Scripts.forEach(
                "a visit corrects a word, which is rewritten at " + REWRITE_AT + " bits",
                variants(factory -> factory.rewritingAt(REWRITE_AT), "rewritingAt()"),
                s -> Stream.of(REWRITE_AT - 1, REWRITE_AT, REWRITE_AT + 1)
                        .flatMap(flips -> s.errors(Status.CORRECTED, flips).stream())
                        .filter(error -> isCorrectedBitForBit(s, error)),
                (bench, error) -> {
                    boolean mended = isMendedBy(bench, error, Step.beginScrub(WORD), Step.finishScrub(WORD));
                    boolean moved = bench.sparesLeft() < Bench.SPARES;
                    require(
                            moved || mended == error.bitCount() >= REWRITE_AT,
                            mended
                                    ? "A word is rewritten below the threshold"
                                    : "A word is not rewritten at the threshold",
                            () -> "The visit corrected " + error.bitCount() + " bits");
                });
    }

    /** Leaves out miscorrections, and flips in positions that the code does not use. */
    private static boolean isCorrectedBitForBit(Subject subject, BigInteger error) {
        BigInteger codeword = BitVectors.encode(subject.code(), subject.sample());
        return Verdict.of(subject.code(), codeword.xor(error)).data().equals(subject.sample())
                && Arrays.stream(BitVectors.bitsOf(error))
                        .allMatch(bit -> subject.statusWith(BitVectors.withBits(bit)) != Status.CLEAN);
    }

    private static boolean isMendedBy(Bench bench, BigInteger error, Step... steps) {
        Subject subject = bench.subject();
        Scripts.struck(subject, WORD, error, steps).forEach(bench::run);
        return bench.cells(WORD).equals(bench.encode(WORD, subject.sample()));
    }
}
