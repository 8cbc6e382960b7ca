package dev.scrubjay.memory;

/** A live view of what a memory has done. Accesses count words. Scrubjay implements this interface and may add methods to it. */
public interface Counters {
    /** Returns the words that the host read. */
    long reads();

    /** Returns the words that the host wrote whole. */
    long writes();

    /** Returns the words that the host wrote in part. */
    long partialWrites();

    /** Returns the scrubber's visits, those that were skipped as clean included. */
    long scrubReads();

    /** Returns the words that the scrubber wrote back. */
    long scrubRewrites();

    /** Returns the strikes that landed. */
    long strikes();

    /** Returns how often a fault changed a cell's level. */
    long upsetCells();

    /** Returns the spare words that are still free. */
    long sparesLeft();

    /** Returns the sum of the latencies of the host's accesses. */
    long busyNanos();

    /** Returns the off-heap bytes that hold the cells at present. */
    long offHeapBytes();
}
