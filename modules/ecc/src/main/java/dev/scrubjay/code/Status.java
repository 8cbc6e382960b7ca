package dev.scrubjay.code;

/** A decoder's verdict, from mildest to worst. A decoder cannot know that it miscorrected. */
public enum Status {
    /** The decoder saw no error. */
    CLEAN,
    /** The decoder saw an error and believes that it has mended it. */
    CORRECTED,
    /** The decoder saw an error that it cannot mend. The data is returned as it was read. */
    UNCORRECTABLE;

    /** Returns the worse of this verdict and the other. */
    public Status worst(Status other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
