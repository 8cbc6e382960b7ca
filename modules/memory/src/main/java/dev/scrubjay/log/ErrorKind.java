package dev.scrubjay.log;

/** What a controller reported. */
public enum ErrorKind {
    /** An error that the decoder believes it has mended. */
    CORRECTED,
    /** An error that the decoder could not mend: a DUE. */
    UNCORRECTABLE,
    /** The host used a word that an earlier uncorrectable error poisoned. */
    POISONED,
    /** A spare word took over. */
    SPARED,
    /** A word needed a spare and none was left. */
    NO_SPARE_LEFT
}
