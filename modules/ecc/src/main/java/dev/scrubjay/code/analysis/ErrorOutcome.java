package dev.scrubjay.code.analysis;

import dev.scrubjay.code.Status;

/** What came of an error, as judged by someone who knows what was written. */
public enum ErrorOutcome {
    /** Right data, unflagged. That includes an error which the decoder never saw, in a position that it ignores. */
    CORRECTED,
    /** Flagged uncorrectable, whatever the data. */
    DETECTED,
    /** Wrong data, called corrected. */
    MISCORRECTED,
    /** Wrong data, called clean. */
    UNDETECTED;

    /** Returns the outcome of a read with this verdict. */
    public static ErrorOutcome of(Status verdict, boolean dataIsRight) {
        if (verdict == Status.UNCORRECTABLE) {
            return DETECTED;
        } else if (dataIsRight) {
            return CORRECTED;
        }
        return verdict == Status.CORRECTED ? MISCORRECTED : UNDETECTED;
    }
}
