package dev.scrubjay.code.internal;

import dev.scrubjay.code.Code;

/**
 * How many wrong symbols a code is sure to handle.
 *
 * @param symbolBits see {@link Code#symbolBits}
 * @param corrects see {@link Code#correctsSymbols}
 * @param detects see {@link Code#detectsSymbols}
 */
public record Strength(int symbolBits, int corrects, int detects) {
    /** Returns the strength of a code whose symbols are bits. */
    public static Strength bits(int corrects, int detects) {
        return new Strength(1, corrects, detects);
    }

    /** Returns the strength of a code that detects no more symbols than it corrects. */
    public static Strength symbols(int symbolBits, int corrects) {
        return new Strength(symbolBits, corrects, corrects);
    }

    /** Returns the guarantee in words, for a code that corrects something. */
    public String inWords() {
        String plural = corrects == 1 ? "" : "s";
        return "corrects " + corrects
                + (symbolBits == 1 ? " bit" + plural : " symbol" + plural + " of " + symbolBits + " bits")
                + (detects > corrects ? ", detects " + detects : "");
    }
}
