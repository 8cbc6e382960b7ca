package dev.scrubjay.memory.internal.array;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.layout.Layout;

/** Lets faults decide what one read takes the cells of a word for, and leaves what they store alone. */
public final class Sensing {
    /** Replaces the stored levels of a physical word by those that a read finds. */
    public interface Noise {
        void sense(long physicalWord, byte[] levels);
    }

    private final Noise noise;
    private final LevelMap levelMap;
    private final int width;
    private final byte[] stored;
    private final byte[] sensed;

    public Sensing(Layout layout, LevelMap levelMap, Noise noise) {
        this.noise = noise;
        this.levelMap = levelMap;
        width = layout.bitsPerCell();
        stored = new byte[layout.cellsPerWord()];
        sensed = new byte[stored.length];
    }

    /** Changes a copy of a word's cells, and returns whether any was misread. */
    boolean apply(long physical, long[] cells) {
        for (int cell = 0; cell < stored.length; cell++) {
            stored[cell] = (byte) levelMap.levelOf(Bits.get(cells, cell * width, width));
        }
        System.arraycopy(stored, 0, sensed, 0, stored.length);
        noise.sense(physical, sensed);
        boolean any = false;
        for (int cell = 0; cell < stored.length; cell++) {
            if (sensed[cell] != stored[cell]) {
                if (sensed[cell] >>> width != 0) {
                    throw new IllegalStateException("a fault process had a cell read as level " + sensed[cell]
                            + ", but the levels are 0 to " + ((1 << width) - 1));
                }
                Bits.xor(cells, cell * width, width, levelMap.bitsOf(stored[cell]) ^ levelMap.bitsOf(sensed[cell]));
                any = true;
            }
        }
        return any;
    }
}
