package dev.scrubjay.scrub;

import dev.scrubjay.input.InputException;

/** A rule for visiting words. Immutable: threads share a policy, and each memory or trial starts its own schedule. */
@FunctionalInterface
public interface ScrubPolicy {
    /**
     * Returns a schedule that starts at time 0.
     *
     * @throws InputException if the policy cannot work on this memory
     */
    ScrubSchedule start(ScrubContext context);

    /**
     * Returns whether {@link #start} does the same every time, so that a study may {@linkplain ScrubSchedule#rewind
     * rewind} the last trial's schedule instead.
     */
    default boolean startsAlike() {
        return false;
    }
}
