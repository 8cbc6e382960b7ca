package dev.scrubjay.log;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A memory's record of errors. It keeps the newest entries up to its capacity and counts all of them.
 *
 * <p>Listeners run on the memory's thread once the access or visit is complete, so they may use the memory, though not
 * move its clock. A read of the faulty word would wake them again, so they peek. If one throws, the others still run
 * first. They are not part of a snapshot. Scrubjay implements this interface and may add methods to it.
 */
public interface ErrorLog {
    /** Returns the entries that are kept, oldest first. */
    List<ErrorEvent> events();

    /** Returns how many entries were pushed out for lack of room. */
    long dropped();

    /** Returns how many errors of a kind were reported, kept or not. */
    long count(ErrorKind kind);

    /** Returns how many errors of a kind one sort of access reported, kept or not. */
    long count(ErrorKind kind, FoundBy foundBy);

    /** Returns the count of corrected errors. */
    default long corrected() {
        return count(ErrorKind.CORRECTED);
    }

    /** Returns the count of uncorrectable errors. */
    default long uncorrectable() {
        return count(ErrorKind.UNCORRECTABLE);
    }

    /** Returns the first error since the latch was cleared. A worse error replaces a corrected one. */
    Optional<ErrorEvent> latched();

    /** Returns whether an error came while the latch was full, so that it or the one before it is not latched. */
    boolean latchOverflowed();

    /** Empties the latch and lowers its overflow flag. */
    void clearLatch();

    /** Empties the log and the latch and zeroes the counts, which arms thresholds again. Listeners stay. */
    void clear();

    /** Calls a listener with every entry, also those that the log has no room for. */
    void addListener(Consumer<ErrorEvent> listener);

    /** Calls a listener with the entry that brings the count of a kind to {@code threshold}. */
    void onThreshold(ErrorKind kind, long threshold, Consumer<ErrorEvent> listener);

    /** Stops calling a listener that was given to {@link #addListener} or {@link #onThreshold}. */
    void removeListener(Consumer<ErrorEvent> listener);
}
