package dev.scrubjay.code.internal.family.hamming;

import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import dev.scrubjay.input.InputException;

/**
 * The option that says what a SEC-DED decoder calls a syndrome of odd weight that matches no column.
 *
 * @param calledCorrected true for corrected, false for uncorrectable
 */
public record Unmatched(boolean calledCorrected) {
    /** The option's key. */
    public static final String KEY = "unmatched";

    /** Reads the option. */
    public static Unmatched of(CodeParameters parameters) {
        return new Unmatched(
                parameters.choice(KEY, "uncorrectable", "corrected").equals("corrected"));
    }

    /** Returns what the option adds to a code's name. */
    public String suffix() {
        return calledCorrected ? "," + KEY + "=corrected" : "";
    }

    /** Returns the decoder of single errors, for a code with overall parity if the option is set. */
    public SyndromeTable singleErrors(ParityCheck matrix) {
        long parityBits = matrix.overallParity();
        if (calledCorrected && parityBits == 0) {
            throw new InputException(KEY + "=corrected needs a code that tells odd errors from even ones, as SEC-DED"
                    + " does, and this matrix cannot; leave the option out");
        }
        return new SyndromeTable(matrix, Patterns.bits(matrix.codewordBits(), 1), calledCorrected ? parityBits : 0);
    }
}
