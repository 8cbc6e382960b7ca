package dev.scrubjay.study.internal.rare.timeline;

import dev.scrubjay.memory.internal.spi.time.Nanos;

/** A rising sequence of times above 0, which gives the same answers in whatever order it is asked. */
public interface Times {
    /** Returns the first time strictly after one, or {@link Nanos#NEVER}. */
    long next(long after);

    /** Returns the last time that is no later than one, or 0 if there is none. */
    long last(long by);
}
