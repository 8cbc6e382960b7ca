package dev.scrubjay.memory.internal.spi.trial;

/** A study's workload, which acts as the host while the clock moves. */
public interface Traffic {
    /** Returns when {@link #fire()} is next due. */
    long nextNanos();

    /** Makes the access that is due. */
    void fire();

    /** Hears that a fault has hit a word, so that accesses to it now matter. */
    void disturbed(long word);
}
