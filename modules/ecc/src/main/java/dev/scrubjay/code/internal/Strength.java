package dev.scrubjay.code.internal;

import dev.scrubjay.code.Code;
import java.util.List;

/**
 * How many wrong symbols a code is sure to handle.
 *
 * @param symbolBits see {@link Code#symbolBits}
 * @param corrects see {@link Code#correctsSymbols}
 * @param detects see {@link Code#detectsSymbols}
 */
public record Strength(int symbolBits, int corrects, int detects) {
    /** Corrects one bit and detects two. */
    public static final Strength SEC_DED = bits(1, 2);

    /** Returns the strength of a code whose symbols are bits. */
    public static Strength bits(int corrects, int detects) {
        return new Strength(1, corrects, detects);
    }

    /** Returns the strength of a code that detects no more symbols than it corrects. */
    public static Strength symbols(int symbolBits, int corrects) {
        return new Strength(symbolBits, corrects, corrects);
    }

    /** Returns the warning that the named code needs in cells that lie across its symbols, if these do. */
    public List<String> warningsIn(int bitsPerCell, String name) {
        return symbolBits == 1 || symbolBits % bitsPerCell == 0
                ? List.of()
                : List.of("the " + symbolBits + "-bit symbols of " + name + " do not line up with " + bitsPerCell
                        + "-bit cells, so one wrong cell can spoil two symbols; make a symbol a whole number of cells");
    }

    /** Returns the guarantee in words, for a code that corrects something. */
    public String inWords() {
        String plural = corrects == 1 ? "" : "s";
        return "corrects " + corrects
                + (symbolBits == 1 ? " bit" + plural : " symbol" + plural + " of " + symbolBits + " bits")
                + (detects > corrects ? ", detects " + detects : "");
    }
}
