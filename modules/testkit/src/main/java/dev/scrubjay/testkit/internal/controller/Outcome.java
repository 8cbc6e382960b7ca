package dev.scrubjay.testkit.internal.controller;

import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * All that can be seen of one step.
 *
 * @param verdict what the call returned; clean and zero if it returns nothing
 * @param reports what reached the error sink
 * @param stored the last codeword written to each word
 * @param spared the words that moved to a spare
 */
record Outcome(Verdict verdict, List<Report> reports, Map<Long, BigInteger> stored, List<Long> spared) {
    /** The arguments of {@link ErrorSink#report}. */
    record Report(ErrorKind kind, FoundBy foundBy, long word, long syndrome, int bit) {
        boolean isError() {
            return kind != ErrorKind.SPARED && kind != ErrorKind.NO_SPARE_LEFT;
        }

        @Override
        public String toString() {
            return kind + " by " + foundBy + " in word " + BitVectors.hex(word) + " (syndrome "
                    + BitVectors.hex(syndrome) + ", bit " + bit + ")";
        }
    }

    long count(ErrorKind kind) {
        return reports.stream().filter(report -> report.kind == kind).count();
    }

    boolean hasEffects() {
        return !reports.isEmpty() || !stored.isEmpty() || !spared.isEmpty();
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>(List.of(verdict.toString()));
        parts.add(reports.isEmpty() ? "no report" : "reports " + reports);
        stored.forEach(
                (word, cells) -> parts.add("stores " + BitVectors.hex(cells) + " in word " + BitVectors.hex(word)));
        spared.forEach(word -> parts.add("spares word " + BitVectors.hex(word)));
        return String.join(", ", parts);
    }
}
