package dev.scrubjay.memory;

/** What a memory holds before it is written. */
public enum PowerUp {
    /** Valid codewords of zero. */
    ZEROS,
    /** Valid codewords of seeded random data, as in a study. */
    RANDOM_DATA,
    /** Seeded random levels, as real SRAM has: most words are in error until {@link EccMemory#initialise()}. */
    RANDOM_CELLS
}
