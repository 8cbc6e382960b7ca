package dev.scrubjay.memory.internal.spi.time;

/** A fault process that can go back to time 0, which spares each of millions of trials making a new one. */
public interface Rewindable {
    /** Takes the state of a new one. Its random stream has been restarted. */
    void rewind();
}
