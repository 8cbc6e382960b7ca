package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.ParityCheck;
import dev.scrubjay.code.internal.Patterns;
import dev.scrubjay.code.internal.SyndromeTable;

/** The option that says what a SEC-DED decoder calls a syndrome of odd weight that matches no column. */
record Unmatched(boolean calledCorrected) {
    static final String KEY = "unmatched";

    static Unmatched of(CodeParameters parameters) {
        return new Unmatched(
                parameters.choice(KEY, "uncorrectable", "corrected").equals("corrected"));
    }

    /** Returns what the option adds to a code's name. */
    String suffix() {
        return calledCorrected ? "," + KEY + "=corrected" : "";
    }

    /** Returns the decoder of single errors, given the syndrome bits whose parity is that of the error's weight. */
    SyndromeTable singleErrors(ParityCheck matrix, long parityBits) {
        return new SyndromeTable(matrix, Patterns.bits(matrix.codewordBits(), 1), calledCorrected ? parityBits : 0);
    }
}
