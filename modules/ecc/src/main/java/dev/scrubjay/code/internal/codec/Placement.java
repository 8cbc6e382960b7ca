package dev.scrubjay.code.internal.codec;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Moves the bits of a value to their positions in a codeword and back, a run of neighbours at a time. */
final class Placement {
    /** The bits {@code mask} of one element of the value, which lie rotated left in one element of the codeword. */
    private record Run(int valueElement, int codewordElement, int rotation, long mask) {}

    private final Run[] runs;
    private final int valueElements;

    Placement(int bits, IntUnaryOperator positionOf) {
        Map<Run, Long> masks = new LinkedHashMap<>();
        for (int bit = 0; bit < bits; bit++) {
            int position = positionOf.applyAsInt(bit);
            masks.merge(new Run(bit >>> 6, position >>> 6, (position - bit) & 63, 0), 1L << bit, (a, b) -> a | b);
        }
        List<Run> found = new ArrayList<>();
        masks.forEach((run, mask) -> found.add(new Run(run.valueElement, run.codewordElement, run.rotation, mask)));
        runs = found.toArray(Run[]::new);
        valueElements = Bits.groups(bits, 64);
    }

    /** ORs a value into the codeword. */
    void scatter(long[] value, long[] codeword) {
        for (Run run : runs) {
            codeword[run.codewordElement] |= Long.rotateLeft(value[run.valueElement] & run.mask, run.rotation);
        }
    }

    /** ORs a value of at most 64 bits into the codeword. */
    void scatter(long value, long[] codeword) {
        for (Run run : runs) {
            codeword[run.codewordElement] |= Long.rotateLeft(value & run.mask, run.rotation);
        }
    }

    void gather(long[] codeword, long[] value) {
        if (valueElements == 1) {
            value[0] = gather(codeword);
            return;
        }
        Arrays.fill(value, 0, valueElements, 0);
        for (Run run : runs) {
            value[run.valueElement] |= Long.rotateRight(codeword[run.codewordElement], run.rotation) & run.mask;
        }
    }

    private long gather(long[] codeword) {
        long value = 0;
        for (Run run : runs) {
            value |= Long.rotateRight(codeword[run.codewordElement], run.rotation) & run.mask;
        }
        return value;
    }
}
