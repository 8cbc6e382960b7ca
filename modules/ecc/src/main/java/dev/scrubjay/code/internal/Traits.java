package dev.scrubjay.code.internal;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import java.util.List;

/**
 * What a code says about itself.
 *
 * @param name see {@link Code#name}
 * @param guarantee see {@link Code#guarantee}
 * @param strength the guarantee in numbers
 * @param bitsPerCell see {@link Code#preferredBitsPerCell}
 * @param caveats see {@link Code#warnings}
 * @param checkNames what the code's literature calls each check bit, or an empty list for c0, c1, ...
 * @param firstPosition the number that the literature gives to codeword bit 0
 */
public record Traits(
        String name,
        String guarantee,
        Strength strength,
        int bitsPerCell,
        Caveats caveats,
        List<String> checkNames,
        int firstPosition) {
    /** Gives the warnings for one kind of cell. */
    @FunctionalInterface
    public interface Caveats {
        /** Returns the warnings, one sentence each. */
        List<String> in(int bitsPerCell, LevelMap map);
    }

    /** Describes a code for one-bit cells that needs no warning. */
    public Traits(String name, String guarantee, Strength strength) {
        this(name, guarantee, strength, 1, (bits, map) -> List.of(), List.of(), 0);
    }

    /** Describes such a code, whose strength is all of its guarantee. */
    public Traits(String name, Strength strength) {
        this(name, strength.inWords(), strength);
    }

    /** Returns these traits for a code that is designed for cells of so many bits. */
    public Traits forCells(int bits) {
        return new Traits(name, guarantee, strength, bits, caveats, checkNames, firstPosition);
    }

    /** Returns these traits with other warnings. */
    public Traits warning(Caveats others) {
        return new Traits(name, guarantee, strength, bitsPerCell, others, checkNames, firstPosition);
    }

    /** Returns these traits with names for the check bits, and the number of the first position. */
    public Traits naming(List<String> names, int first) {
        return new Traits(name, guarantee, strength, bitsPerCell, caveats, names, first);
    }
}
