package dev.scrubjay.code.internal.linear;

import java.util.Optional;

/** Finds the error behind a syndrome. It is immutable and allocates nothing. */
public interface Corrector {
    /** Mends {@code data} and returns true, or leaves it alone and returns false. The syndrome is not zero. */
    boolean correct(long syndrome, long[] data);

    /** Returns the errors that it corrects, unless it finds them by algebra. */
    default Optional<SyndromeTable> table() {
        return Optional.empty();
    }
}
