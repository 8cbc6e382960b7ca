package dev.scrubjay.study.internal.rare.fault;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.memory.MemorySpec;
import java.util.Arrays;

/** Collects the codeword bits that changes of level flip. */
public final class CellBits {
    private final LevelMap map;
    private final int width;
    private final long[] bits;

    public CellBits(MemorySpec spec) {
        map = spec.levelMap();
        width = spec.layout().bitsPerCell();
        bits = new long[(spec.layout().cellsPerWord() * width + 63) >>> 6];
    }

    public long[] bits() {
        return bits;
    }

    public void clear() {
        Arrays.fill(bits, 0);
    }

    /** Returns the bits of a cell that flip when it is struck by some levels. */
    public int flipsOf(int from, int levels) {
        return width == 1 ? 1 : map.bitsOf(from) ^ map.bitsOf(Math.max(0, Math.min((1 << width) - 1, from + levels)));
    }

    void strike(int cell, int from, int levels) {
        add(cell, flipsOf(from, levels));
    }

    void move(int cell, int from, int to) {
        add(cell, map.bitsOf(from) ^ map.bitsOf(to));
    }

    /** Sets some bits of a cell. */
    public void add(int cell, int flips) {
        for (int left = flips & ((1 << width) - 1); left != 0; left &= left - 1) {
            int bit = cell * width + Integer.numberOfTrailingZeros(left);
            bits[bit >>> 6] |= 1L << bit;
        }
    }
}
