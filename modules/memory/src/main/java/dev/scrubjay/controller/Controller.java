package dev.scrubjay.controller;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.snapshot.Restorable;
import java.util.Optional;

/**
 * Encodes on every write and decodes on every read. Addresses count words and are in range; arrays are those of
 * {@link Code#newData()} and belong to the caller. One thread calls a controller at a time. A controller returns its
 * verdict and does not throw: the memory turns a verdict into an exception if the host wants that. The memory never
 * calls a controller from within one of its own calls, so one scratch array can serve all methods.
 */
public interface Controller extends Restorable {
    /** Reads a word into {@code data}, reporting any error. */
    Status read(long word, long[] data);

    /** Writes a whole word. */
    void write(long word, long[] data);

    /**
     * Writes the bits of {@code data} that {@code mask} selects and keeps the others. Returns the verdict on the old
     * word; if that is uncorrectable, the word must stay so.
     */
    Status writePartial(long word, long[] data, long[] mask);

    /**
     * Does the reading half of a scrub visit, leaving what it read in {@code data}. The host may use the memory before
     * {@link #finishScrub}, but no other visit begins.
     *
     * @param refresh whether to rewrite the word even if it is clean
     */
    Status beginScrub(long word, long[] data, boolean refresh);

    /** Does the visit's write-back, if one is due and the host has not written the word meanwhile. */
    void finishScrub();

    /** Gives what {@link #read} would, and changes and reports nothing. */
    Status peek(long word, long[] data);

    /**
     * Gives the codeword that {@link #write} would store, and changes nothing. First contents are made with it: by this
     * controller for the word that it is about to be asked for, and by a second one from the same factory for any other
     * word that it is the first to touch.
     */
    void encode(long word, long[] data, long[] codeword);

    /**
     * Returns whether a scrub visit to a clean word does nothing, so that the memory may count such visits instead of
     * making them. A controller that returns false gets every visit, at a cost that grows with words and sweeps.
     */
    default boolean ignoresCleanVisits() {
        return true;
    }

    /**
     * Returns whether this controller remembers nothing from one whole access or visit to the next. A study tries that
     * briefly, and then counts repeated accesses instead of making them.
     */
    default boolean isMemoryless() {
        return false;
    }

    /**
     * Returns whether, for the present, this controller adds nothing to its code on sound words: it stores the code's
     * own codeword at the host's address, a clean read only decodes, and neither changes its state. The memory may then
     * do such accesses itself, which is faster. It asks again after every other call.
     */
    default boolean passesThrough() {
        return false;
    }

    /** Returns where this controller keeps each word, unless that is at the host's own address. Asked once. */
    default Optional<AddressMap> addressMap() {
        return Optional.empty();
    }

    /**
     * Stores every write and write-back that the controller is holding back. The memory calls this before it looks at
     * the cells or changes them itself: before a poke, a fault or a look at a codeword, and after a scheduled visit.
     */
    default void flush() {}
}
