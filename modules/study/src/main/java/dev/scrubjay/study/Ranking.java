package dev.scrubjay.study;

/** What plans are ranked by, least first. */
public enum Ranking {
    /** Storage overhead plus share of bandwidth. */
    TOTAL,
    /** Storage overhead. */
    STORAGE,
    /** The share of the memory's time that scrubbing takes. */
    BANDWIDTH,
    /** The energy of scrubbing. The scenario must give {@code energy}. */
    ENERGY
}
