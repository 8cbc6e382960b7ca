package dev.scrubjay.fault;

import dev.scrubjay.snapshot.Restorable;

/** The faults of one model in one memory. At one instant, scrub visits come before faults. */
public interface FaultProcess extends Restorable {
    /** The time of an event that does not come. */
    long NEVER = Long.MAX_VALUE;

    /** Returns when {@link #fire()} is next due, not before the present, or {@link #NEVER}. It draws nothing. */
    long nextNanos();

    /** Injects the fault that is due now, and finds the next. */
    void fire();

    /** Returns whether the process needs {@link #written}. A study must then execute every write of its workload. */
    default boolean watchesWrites() {
        return false;
    }

    /**
     * Called after the controller has written a physical word, if the process watches writes. It must not inject.
     *
     * @param byRefresh whether this is a scheduled visit of a refresh policy. Most of those go to clean words, and are
     *     skipped without this call: see {@link FaultContext#refreshPeriodNanos()}.
     */
    default void written(long physicalWord, boolean byRefresh) {}

    /**
     * Returns whether the process needs {@link #sense}. Any read may then go wrong, so every scrub visit and every access
     * is made.
     */
    default boolean disturbsReads() {
        return false;
    }

    /**
     * Called whenever the controller reads a physical word, if the process disturbs reads. It must not inject.
     *
     * @param levels the level that each cell stores, to be replaced by what this one read takes it for
     */
    default void sense(long physicalWord, byte[] levels) {}

    /**
     * Takes the state of a process that has just been started, and returns true; or returns false, and the model starts
     * another. The clock and the stream have been set back. This spares each of millions of trials a new process.
     */
    default boolean rewind() {
        return false;
    }
}
