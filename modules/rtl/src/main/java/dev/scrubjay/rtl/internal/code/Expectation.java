package dev.scrubjay.rtl.internal.code;

/** What a design owes the host for a word with a given error in it. */
public enum Expectation {
    /** The right data, and no flag. */
    CLEAN,
    /** The right data, and the corrected flag. */
    CORRECTED,
    /** The uncorrectable flag. */
    FLAGGED,
    /** Either flag, with any data: an unmatched syndrome, in a design that is declared to call those corrected. */
    FLAGGED_SOMEHOW,
    /** The right data, or else the uncorrectable flag. */
    RIGHT_OR_FLAGGED,
    /** Nothing, as the error is beyond the code. */
    ANYTHING;

    /** Returns whether every right design recovers the data. */
    public boolean isRecoverable() {
        return this == CLEAN || this == CORRECTED;
    }
}
