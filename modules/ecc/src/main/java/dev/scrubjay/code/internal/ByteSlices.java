package dev.scrubjay.code.internal;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.function.IntToLongFunction;

/** An affine map over GF(2) from a word to a {@code long}, as one table lookup for each byte of the word. */
final class ByteSlices {
    private final long[] table;
    private final int wholeElements;
    private final int lastBytes;

    /** Maps each of the lowest {@code bits} bits to its column, and ignores the rest. */
    ByteSlices(int bits, IntToLongFunction column, long constant) {
        int bytes = Bits.groups(bits, 8);
        wholeElements = bytes / 8;
        lastBytes = bytes % 8;
        table = tabulate(bits, column, constant, 8, bytes);
    }

    /** Returns the images of all values of each slice of {@code width} bits, with the constant in the first slice. */
    static long[] tabulate(int bits, IntToLongFunction column, long constant, int width, int slices) {
        long[] table = new long[slices << width];
        table[0] = constant;
        for (int bit = 0; bit < slices * width; bit++) {
            long image = bit < bits ? column.applyAsLong(bit) : 0;
            int start = (bit / width) << width;
            int half = 1 << (bit % width);
            for (int low = 0; low < half; low++) {
                table[start + half + low] = table[start + low] ^ image;
            }
        }
        return table;
    }

    long apply(long[] word) {
        long sum = 0;
        for (int i = 0; i < wholeElements; i++) {
            sum ^= element(word[i], i << 11);
        }
        for (int i = 0; i < lastBytes; i++) {
            sum ^= table[(wholeElements << 11) + (i << 8) + ((int) (word[wholeElements] >>> (8 * i)) & 255)];
        }
        return sum;
    }

    private long element(long x, int start) {
        long[] t = table;
        return t[start + ((int) x & 255)]
                ^ t[start + 256 + ((int) (x >>> 8) & 255)]
                ^ t[start + 512 + ((int) (x >>> 16) & 255)]
                ^ t[start + 768 + ((int) (x >>> 24) & 255)]
                ^ t[start + 1024 + ((int) (x >>> 32) & 255)]
                ^ t[start + 1280 + ((int) (x >>> 40) & 255)]
                ^ t[start + 1536 + ((int) (x >>> 48) & 255)]
                ^ t[start + 1792 + (int) (x >>> 56)];
    }
}
