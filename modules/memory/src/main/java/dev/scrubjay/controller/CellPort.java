package dev.scrubjay.controller;

import dev.scrubjay.code.Code;

/** A controller's way to the cells. Arrays are those of {@link Code#newCodeword()}; addresses count words. */
public interface CellPort {
    /** Copies a word's cells, faults and all, into {@code codeword}. */
    void read(long word, long[] codeword);

    /** Stores a codeword. */
    void write(long word, long[] codeword);

    /**
     * Moves an address to a spare word for good. The caller then writes it, since the contents do not move.
     *
     * @return false if no spare is left, in which case nothing changes
     */
    boolean replaceWithSpare(long word);
}
