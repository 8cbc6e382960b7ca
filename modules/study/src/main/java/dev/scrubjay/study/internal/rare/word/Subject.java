package dev.scrubjay.study.internal.rare.word;

import dev.scrubjay.study.internal.rare.background.Backgrounds;
import dev.scrubjay.study.internal.rare.fault.DefectMark;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A word to follow, and what is settled about it beforehand.
 *
 * @param word its address
 * @param dataSeed the seed of the memory's first contents
 * @param seat the background run that gives its visits and its spares, if any does
 * @param given hard faults that it shares with the word of an earlier sample
 * @param draws which hard faults it has besides
 * @param hasSpares false in a memory whose spares have run out
 */
record Subject(
        long word,
        long dataSeed,
        Backgrounds.@Nullable Seat seat,
        List<DefectMark> given,
        Draws draws,
        boolean hasSpares) {
    /** Which hard faults are drawn for a word. */
    enum Draws {
        ALL,
        CELLS,
        NONE
    }

    /** Returns another word of the same memory, under those of some hard faults that reach it. */
    Subject other(long otherWord, Backgrounds.@Nullable Seat otherSeat, List<DefectMark> reaching) {
        return new Subject(otherWord, dataSeed, otherSeat, reaching, Draws.CELLS, hasSpares);
    }
}
