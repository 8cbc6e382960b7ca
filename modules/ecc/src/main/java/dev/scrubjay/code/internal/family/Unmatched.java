package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.ParityCheck;
import dev.scrubjay.code.internal.Patterns;
import dev.scrubjay.code.internal.SyndromeTable;
import dev.scrubjay.input.InputException;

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

    /** Returns the decoder of single errors, for a code with overall parity if the option is set. */
    SyndromeTable singleErrors(ParityCheck matrix) {
        long parityBits = matrix.overallParity();
        if (calledCorrected && parityBits == 0) {
            throw new InputException(KEY + "=corrected needs a code that tells odd errors from even ones, as SEC-DED"
                    + " does, and this matrix cannot; leave the option out");
        }
        return new SyndromeTable(matrix, Patterns.bits(matrix.codewordBits(), 1), calledCorrected ? parityBits : 0);
    }
}
