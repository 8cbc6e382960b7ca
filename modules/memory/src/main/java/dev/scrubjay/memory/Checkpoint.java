package dev.scrubjay.memory;

/**
 * The whole state of one memory at one moment, held on the heap. {@link EccMemory#restore} goes back to it any number of
 * times, and to several in any order. It needs no closing. Immutable.
 */
public final class Checkpoint {
    private final EccMemory owner;
    private final long timeNanos;
    private final Runnable restore;

    Checkpoint(EccMemory owner, long timeNanos, Runnable restore) {
        this.owner = owner;
        this.timeNanos = timeNanos;
        this.restore = restore;
    }

    /** Returns the simulated time at which it was taken. */
    public long timeNanos() {
        return timeNanos;
    }

    Runnable restoreOf(EccMemory memory) {
        if (memory != owner) {
            throw new IllegalArgumentException(
                    "this checkpoint is of another memory; use a snapshot to go between two");
        }
        return restore;
    }
}
