package dev.scrubjay.log;

/** The access that came upon an error. */
public enum FoundBy {
    /** A read by the host. */
    READ,
    /** The read that a partial write begins with. */
    PARTIAL_WRITE,
    /** A visit of the scrubber. */
    SCRUB
}
