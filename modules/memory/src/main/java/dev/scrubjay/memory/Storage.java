package dev.scrubjay.memory;

/** How the model holds its cells off the heap. It changes cost, never behaviour. */
public enum Storage {
    /** Packed pages of 4,096 words or more, made on first touch. The fastest, and the smallest when full. */
    PAGED,
    /** Only the words that were written or hit. For large memories that the host barely uses. */
    SPARSE
}
