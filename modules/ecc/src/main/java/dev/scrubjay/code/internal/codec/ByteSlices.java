package dev.scrubjay.code.internal.codec;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.function.IntToLongFunction;

/** An affine map over GF(2) from a word to a {@code long}, as one table lookup for each byte of the word. */
final class ByteSlices {
    private final long[] table;
    private final int elements;

    /** Whether the last element has at most two bytes, as where it holds just the check bits of a SEC-DED code. */
    private final boolean shortTail;

    /** Maps each of the lowest {@code bits} bits to its column, and ignores the rest. */
    ByteSlices(int bits, IntToLongFunction column, long constant) {
        shortTail = (bits - 1) % 64 < 16;
        elements = Bits.groups(bits, 64) - (shortTail ? 1 : 0);
        table = tabulate(bits, column, constant, 8, 8 * elements + (shortTail ? 2 : 0));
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
        for (int i = 0; i < elements; i++) {
            sum ^= element(word[i], i << 11);
        }
        if (shortTail) {
            int tail = (int) word[elements];
            sum ^= table[(elements << 11) + (tail & 255)] ^ table[(elements << 11) + 256 + (tail >>> 8 & 255)];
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
