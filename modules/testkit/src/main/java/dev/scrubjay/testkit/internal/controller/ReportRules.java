package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The reference's rules for what reaches the error sink. */
final class ReportRules {
    private ReportRules() {}

    static void requireNoError(Step step, Outcome outcome) {
        require(
                outcome.reports().stream().noneMatch(Outcome.Report::isError),
                "An error is reported in a clean word",
                () -> step + " reported " + outcome.reports());
    }

    /**
     * Checks the reports of a read, partial write or visit whose verdict was right.
     *
     * @param codeword what the step decoded, or null if the word had been flagged before
     */
    static void check(Subject subject, Step step, Outcome outcome, @Nullable BigInteger codeword) {
        Status status = outcome.verdict().status();
        if (status == Status.CLEAN) {
            requireNoError(step, outcome);
            return;
        }
        FoundBy access = step.kind().beginsVisit()
                ? FoundBy.SCRUB
                : step.kind() == Step.Kind.READ ? FoundBy.READ : FoundBy.PARTIAL_WRITE;
        Supplier<String> evidence = () -> step + " returned " + status + " and reported " + outcome.reports();
        checkCounts(outcome, access, codeword == null, evidence);
        for (Outcome.Report report : outcome.reports()) {
            if (report.word() != step.word()) {
                boolean cut = step.word() >>> 24 != 0 && (int) report.word() << 8 == (int) step.word() << 8;
                throw new Violation(
                        cut ? "The logged address loses its high bits" : "An error is logged at the wrong address",
                        evidence.get());
            }
            require(report.foundBy() == access, "A report names the wrong kind of access", evidence);
            if (codeword != null && report.isError() && report.kind() != ErrorKind.POISONED) {
                checkDetails(subject, report, codeword, evidence);
            }
        }
        require(
                outcome.count(ErrorKind.SPARED) == outcome.spared().size(),
                "The reports of spares do not match the spares taken",
                evidence);
    }

    private static void checkCounts(Outcome outcome, FoundBy access, boolean flaggedBefore, Supplier<String> evidence) {
        long corrected = outcome.count(ErrorKind.CORRECTED);
        long uncorrectable = outcome.count(ErrorKind.UNCORRECTABLE);
        long poisoned = outcome.count(ErrorKind.POISONED);
        boolean mended = outcome.verdict().status() == Status.CORRECTED;
        require(mended ? uncorrectable + poisoned == 0 : corrected == 0, "A report contradicts the verdict", evidence);
        require(corrected + uncorrectable <= 1, "One error is counted more than once", evidence);
        // Poison has been reported once: the scrubber may pass over it, and the host may be told of it as such.
        boolean excused = flaggedBefore && (access == FoundBy.SCRUB || poisoned > 0);
        if (corrected + uncorrectable == 0 && !excused) {
            String finder =
                    switch (access) {
                        case READ -> "a read";
                        case PARTIAL_WRITE -> "a partial write";
                        case SCRUB -> "a scrub visit";
                    };
            throw new Violation("An error that " + finder + " finds is not reported", evidence.get());
        }
    }

    private static void checkDetails(
            Subject subject, Outcome.Report report, BigInteger codeword, Supplier<String> evidence) {
        Code code = subject.code();
        long syndrome = BitVectors.syndrome(code, codeword);
        require(
                report.syndrome() == syndrome || !subject.declared().reportsSyndromes(),
                "The logged syndrome is not that of the word as it was read",
                () -> evidence.get() + "; the syndrome is " + BitVectors.hex(syndrome));
        if (report.bit() != ErrorSink.NO_BIT) {
            Verdict decoded = Verdict.of(code, codeword);
            BigInteger wrong = decoded.status() == Status.CORRECTED
                    ? codeword.xor(BitVectors.encode(code, decoded.data()))
                    : BigInteger.ZERO;
            // A position that the code does not use can be wrong too, and may be passed over.
            BigInteger inUse = BitVectors.withBits(Arrays.stream(BitVectors.bitsOf(wrong))
                    .filter(bit -> BitVectors.syndrome(code, codeword.flipBit(bit)) != syndrome)
                    .toArray());
            BigInteger stored = subject.toStored(report.word(), wrong);
            require(
                    report.bit() >= 0
                            && (report.bit() == stored.getLowestSetBit()
                                    || report.bit()
                                            == subject.toStored(report.word(), inUse)
                                                    .getLowestSetBit()),
                    "A report blames the wrong bit",
                    () -> evidence.get() + "; the decoder blames " + Arrays.toString(BitVectors.bitsOf(stored))
                            + ", and a report gives the lowest, or NO_BIT");
        }
    }
}
