package dev.scrubjay.cell;

/** How the levels of a multilevel cell stand for bits. */
public enum LevelMap {
    /** The bits are the level's number. */
    BINARY,
    /** Neighbouring levels differ in one bit (reflected binary code). */
    GRAY;

    /** Returns the bits that a level stands for. */
    public int bitsOf(int level) {
        return this == BINARY ? level : level ^ (level >>> 1);
    }

    /** Returns the level that stands for these bits, of a cell of up to 4 bits. */
    public int levelOf(int bits) {
        // Bit i of the level is the XOR of all Gray bits from i up.
        return this == BINARY ? bits : bits ^ (bits >>> 1) ^ (bits >>> 2) ^ (bits >>> 3);
    }
}
