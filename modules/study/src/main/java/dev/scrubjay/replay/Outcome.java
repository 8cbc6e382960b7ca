package dev.scrubjay.replay;

/** What the host gets from reading a word that was hit. */
public enum Outcome {
    /** The right data, not flagged. */
    CORRECTED,
    /** A word flagged uncorrectable: a DUE. */
    DETECTED,
    /** Wrong data called corrected: an SDC. */
    MISCORRECTED,
    /** Wrong data called clean: an SDC. */
    UNDETECTED
}
