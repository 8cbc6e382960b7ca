package dev.scrubjay.memory.internal.event;

import dev.scrubjay.memory.internal.spi.time.Nanos;

/** Something that acts as the clock moves. If its next event comes forward between moves, it calls {@link Clock#expect}. */
public interface EventSource {
    /** The source with no events. */
    EventSource NONE = new EventSource() {
        @Override
        public long nextNanos() {
            return Nanos.NEVER;
        }

        @Override
        public void fire() {
            throw new IllegalStateException("nothing is due");
        }
    };

    /** Returns when {@link #fire()} is next due, or {@link Nanos#NEVER}. */
    long nextNanos();

    /** Does what is due now. */
    void fire();
}
