package dev.scrubjay.scrub;

import dev.scrubjay.snapshot.Restorable;

/**
 * When one memory's words are visited. The memory asks only about words that may hold an error and counts the other
 * visits, so that cost follows faults rather than sweeps. Times are nanoseconds of the simulated clock.
 */
public interface ScrubSchedule extends Restorable {
    /** The time of a visit or wake-up that does not come. */
    long NEVER = Long.MAX_VALUE;

    /**
     * Returns the time of the first visit to a word strictly after the present, or {@link #NEVER}. The memory relies on
     * the answer until then, unless the schedule calls {@link ScrubContext#reschedule()}.
     */
    long nextVisitNanos(long word);

    /** Returns the number of visits up to and including the present, whether they were made or skipped. */
    long visits();

    /** Returns the present mean time between two visits to one word, or {@link #NEVER}. */
    long periodNanos();

    /** Changes the period from the present on. The memory then asks again for every visit. */
    default void setPeriodNanos(long periodNanos) {
        throw new UnsupportedOperationException("the scrub policy '" + identity() + "' has no period to set");
    }

    /** Returns whether the period stays as it is unless the host sets it. */
    default boolean hasSteadyPeriod() {
        return false;
    }

    /**
     * Returns whether a visit rewrites a clean word too. Such a schedule visits words in address order at an even pace,
     * as patrol does, since drift is sampled on that understanding.
     */
    default boolean refreshes() {
        return false;
    }

    /** Returns when {@link #wake()} is next due, or {@link #NEVER}. The memory asks again after every event. */
    default long nextWakeNanos() {
        return NEVER;
    }

    /** Called when it is due, after any visits of the same instant. It must move {@link #nextWakeNanos()} on. */
    default void wake() {}

    /** Called when a read or a visit corrects a word for the first time since a fault hit it. */
    default void errorCorrected() {}

    /** Returns whether the schedule wants {@link #hostAccessed()}, which slows accesses a little. */
    default boolean watchesHost() {
        return false;
    }

    /** Called after each access of the host, if the schedule watches the host. */
    default void hostAccessed() {}

    /**
     * Returns whether each word's visits are a Poisson process of its own, with the mean gap {@link #periodNanos()}. A
     * study tries that briefly, and can then seek out the rare long gaps in which errors meet.
     */
    default boolean visitsAtRandom() {
        return false;
    }

    /**
     * Takes the state of a schedule that has just been started, and returns true; or returns false, and the policy
     * starts another. The clock and the stream have been set back. This spares each of millions of trials a new schedule.
     */
    default boolean rewind() {
        return false;
    }
}
