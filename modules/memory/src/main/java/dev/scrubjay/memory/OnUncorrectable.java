package dev.scrubjay.memory;

/** What the host gets from an access that meets an uncorrectable word. The error is logged in every case. */
public enum OnUncorrectable {
    /** An {@link UncorrectableException}, once the whole access is done. */
    THROW,
    /** As {@link #RETURN}, and the word stays flagged until it is written whole. The controller must offer that. */
    POISON,
    /** The data as it was read, with the verdict in {@link EccMemory#lastStatus()}. */
    RETURN
}
