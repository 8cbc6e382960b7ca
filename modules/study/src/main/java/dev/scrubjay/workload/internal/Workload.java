package dev.scrubjay.workload.internal;

import dev.scrubjay.memory.internal.Machine;

/** A pattern of host accesses. Immutable: threads share it, and each starts its own driver. */
public interface Workload {
    /** No accesses. */
    Workload NONE = machine -> new Driver() {};

    /** Returns a driver for the trials of one machine. */
    Driver drive(Machine machine);

    /** Returns the share of time taken by accesses that are counted and not executed. */
    default double steadyShare() {
        return 0;
    }

    /** Returns about how many accesses a trial executes whatever its faults. */
    default double expectedEvents(long missionNanos, boolean everyWrite) {
        return 0;
    }

    /** Acts as the host of one machine. */
    interface Driver extends AutoCloseable {
        /** Joins the trial that has just started. */
        default void start() {}

        /** Returns the words read so far in this trial, executed or counted. */
        default double reads() {
            return 0;
        }

        /** Returns the words written so far in this trial, executed or counted. */
        default double writes() {
            return 0;
        }

        @Override
        default void close() {}
    }
}
