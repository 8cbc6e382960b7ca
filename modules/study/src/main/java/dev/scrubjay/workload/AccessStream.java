package dev.scrubjay.workload;

/** The accesses of one trial, a word at a time, in order of time. It starts before the first. */
public interface AccessStream extends AutoCloseable {
    /** Moves to the next access, and returns whether there is one. */
    boolean next();

    /** Returns the time of the present access. */
    long nanos();

    /** Returns its word address. */
    long word();

    /** Returns what it does. */
    Access access();

    @Override
    default void close() {}
}
