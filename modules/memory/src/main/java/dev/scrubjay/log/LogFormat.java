package dev.scrubjay.log;

/** The forms in which an {@link ErrorLogWriter} writes, each with one line for an entry. */
public enum LogFormat {
    /** Comma-separated values under a header. */
    CSV,
    /** One JSON object to a line. */
    JSON_LINES,
    /** The lines that Linux's EDAC subsystem prints, with pages of 4 KiB. They carry no time. */
    EDAC
}
