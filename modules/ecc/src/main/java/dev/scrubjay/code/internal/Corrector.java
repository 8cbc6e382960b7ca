package dev.scrubjay.code.internal;

/** Finds the error behind a syndrome. It is immutable and allocates nothing. */
public interface Corrector {
    /** Mends {@code data} and returns true, or leaves it alone and returns false. The syndrome is not zero. */
    boolean correct(long syndrome, long[] data);
}
