package dev.scrubjay.code.analysis;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/** The moves of one cell of a codeword. */
record CellErrors(Code code, int bitsPerCell) {
    /**
     * A linear code puts a cell at each of its possible levels for at least 1 word in 16, so the chance that this many
     * random words miss any level of any cell is below 1e-24.
     */
    private static final int WORDS_SEARCHED = 1024;

    /** A check cell's level follows from the data, so each level is tried on data whose codeword really has it. */
    void everyMove(Probe probe, LevelMap map, int most, Random random) {
        int levels = 1 << bitsPerCell;
        BitSet tried = new BitSet();
        long[] codeword = code.newCodeword();
        for (int word = 0; word < WORDS_SEARCHED; word++) {
            long[] data = Bits.random(random, code.dataBits());
            code.encode(data, codeword);
            for (int cell = 0; cell < cells(); cell++) {
                int bits = (int) Bits.field(codeword, cell * bitsPerCell, bitsPerCell);
                if (tried.get(cell * levels + bits)) {
                    continue;
                }
                tried.set(cell * levels + bits);
                for (int level = 0; level < levels; level++) {
                    int distance = Math.abs(level - map.levelOf(bits));
                    if (distance >= 1 && distance <= most) {
                        int[] positions = positions(cell, bits ^ map.bitsOf(level));
                        probe.flip(data, codeword, positions, positions.length);
                    }
                }
            }
        }
    }

    private int cells() {
        return Bits.groups(code.codewordBits(), bitsPerCell);
    }

    private int[] positions(int cell, int pattern) {
        return IntStream.range(0, bitsPerCell)
                .filter(bit -> (pattern >>> bit & 1) != 0)
                .map(bit -> cell * bitsPerCell + bit)
                .toArray();
    }
}
