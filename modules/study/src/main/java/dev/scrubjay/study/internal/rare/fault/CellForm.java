package dev.scrubjay.study.internal.rare.fault;

import dev.scrubjay.fault.LevelShift;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of a word that one fault may change, wherever in the word it falls, and how they may move.
 *
 * @param offsets from the first cell, rising
 * @param shift the moves of multilevel cells
 */
public record CellForm(List<Integer> offsets, LevelShift shift) {
    /** Returns the distance from the first cell to the last. */
    public int span() {
        return offsets.get(offsets.size() - 1);
    }

    /** Returns the moves that can happen. */
    public int[] moves() {
        return IntStream.rangeClosed(-LevelShift.MAX_MAGNITUDE, LevelShift.MAX_MAGNITUDE)
                .filter(move -> shift.probability(move) > 0)
                .toArray();
    }
}
