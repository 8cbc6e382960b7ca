package dev.scrubjay.controller;

import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;

/** Where a controller reports errors. The memory adds the time and the physical cell. */
@FunctionalInterface
public interface ErrorSink {
    /** The {@code bit} of a report that blames none. */
    int NO_BIT = -1;

    /** Reports an error in a word. {@code bit} is the lowest codeword bit that is blamed, or {@link #NO_BIT}. */
    void report(ErrorKind kind, FoundBy foundBy, long word, long syndrome, int bit);
}
