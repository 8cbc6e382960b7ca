package dev.scrubjay.study.internal.check;

import dev.scrubjay.memory.internal.spi.time.Nanos;

/**
 * What a scrub policy does.
 *
 * @param kind how a word's visits can be known
 * @param reacts whether errors or accesses were seen to change it, or it has wake-ups at which they might
 * @param steady what it says of its period
 * @param inOrder whether neighbouring words are visited at about the same time, as by a sweep
 * @param refreshes whether it rewrites sound words
 * @param watchesHost whether it asks to hear of accesses
 * @param periodNanos its period at the start, or {@link Nanos#NEVER}
 */
public record ScheduleTraits(
        Kind kind,
        boolean reacts,
        boolean steady,
        boolean inOrder,
        boolean refreshes,
        boolean watchesHost,
        long periodNanos) {
    /** How a word's visits can be known. */
    public enum Kind {
        /** They follow from the word and the time alone, and can be asked for in any order. */
        FIXED,
        /** They are a Poisson process. */
        POISSON,
        /** They must be read off a run of the whole memory. */
        RECORDED
    }
}
