package dev.scrubjay.memory;

import dev.scrubjay.code.Code;
import dev.scrubjay.log.FoundBy;
import java.util.Optional;

/**
 * An observer that knows what was written, and so alone can tell silent corruption. The controller never sees it.
 * Scrubjay implements this interface and may add methods to it.
 */
public interface GroundTruth {
    /**
     * A read, by host or scrubber, that failed.
     *
     * @param timeNanos the simulated time
     * @param word the word address
     * @param silent true for wrong data that was not flagged (SDC), false for a flagged word (DUE)
     * @param foundBy the access
     */
    record Failure(long timeNanos, long word, boolean silent, FoundBy foundBy) {}

    /** Copies what a word should hold into an array of {@link Code#newData()}. */
    void expected(long word, long[] data);

    /** Returns the reads and visits that gave wrong data without flagging it. */
    long silentReads();

    /** Returns the reads, partial writes and visits that were flagged uncorrectable. */
    long flaggedReads();

    /** Returns the first failure of either kind. */
    Optional<Failure> firstFailure();
}
