package dev.scrubjay.code.internal.bch;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Divides data by a generator polynomial 64 bits at a time, as a sliced CRC does: each of the eight bytes that leave
 * the top of the register selects a row of a table, and the rows are XORed into the register. The register's top bit
 * is the remainder's, so the generator is shifted up to a whole number of elements. Immutable.
 */
final class Divider {
    /** So many elements of the register are updated together. */
    private static final int BLOCK = 10;

    /** The widest register, which holds the 1,200 check bits of the strongest code. */
    static final int MAX_WIDTH = 2 * BLOCK;

    private final int dataElements;
    private final long lastDataMask;

    /** The register's length: two elements, or a multiple of half a block. */
    private final int width;

    private final int padding;

    /** Row 256 s + b is the remainder of the byte b, when it stands s bytes above the register: its first block. */
    private final long[] lowerRows;

    /** The rest of each row. */
    private final long[] upperRows;

    Divider(Bch bch) {
        dataElements = Bits.groups(bch.dataBits(), 64);
        lastDataMask = -1L >>> -bch.dataBits();
        width = bch.degree() <= 128 ? 2 : BLOCK / 2 * Bits.groups(bch.degree(), 64 * BLOCK / 2);
        padding = 64 * width - bch.degree();
        BigInteger divisor = bch.generator().shiftLeft(padding);
        long[][] images = new long[64][];
        BigInteger remainder = divisor.clearBit(64 * width);
        for (int bit = 0; bit < 64; bit++) {
            images[bit] = Bits.toWord(remainder, 64 * width);
            remainder = remainder.shiftLeft(1);
            remainder = remainder.testBit(64 * width) ? remainder.xor(divisor) : remainder;
        }
        lowerRows = tabulate(images, 0, Math.min(width, BLOCK));
        upperRows = tabulate(images, BLOCK, Math.max(0, width - BLOCK));
    }

    /** Returns some elements of each row, from the remainders of the 64 single bits above the register. */
    private static long[] tabulate(long[][] images, int from, int length) {
        long[] rows = new long[8 * 256 * length];
        for (int bit = 0; bit < 64; bit++) {
            int slice = 256 * (bit / 8) * length;
            int half = (1 << (bit % 8)) * length;
            for (int i = 0; i < half; i++) {
                rows[slice + half + i] = rows[slice + i] ^ images[bit][from + i % length];
            }
        }
        return rows;
    }

    /**
     * Writes the check bits of the data that lies in the low bits of {@code word} into {@code checks}, which needs
     * {@link Workspace#SYNDROME_ELEMENTS} elements. Above the check bits, at least one bit is cleared.
     */
    void divide(long[] word, long[] checks) {
        if (width == 2) {
            divideInTwoElements(word, checks);
        } else {
            divideInBlocks(word, checks);
        }
        checks[width] = 0;
        for (int i = 0; i < width; i++) {
            checks[i] = padding + 64 * i < 64 * width ? Bits.field(checks, padding + 64 * i, 64) : 0;
        }
    }

    /** Returns the bits above the data in its last element. Put into the register first, they cancel themselves. */
    private long beyondData(long[] word) {
        return word[dataElements - 1] & ~lastDataMask;
    }

    private void divideInTwoElements(long[] word, long[] register) {
        long[] t = lowerRows;
        long low = 0;
        long high = beyondData(word);
        for (int i = dataElements - 1; i >= 0; i--) {
            long leaving = high ^ word[i];
            int a = (int) leaving << 1 & 510;
            int b = 512 + ((int) leaving >>> 7 & 510);
            int c = 1024 + ((int) leaving >>> 15 & 510);
            int d = 1536 + ((int) leaving >>> 23 & 510);
            int e = 2048 + ((int) (leaving >>> 31) & 510);
            int f = 2560 + ((int) (leaving >>> 39) & 510);
            int g = 3072 + ((int) (leaving >>> 47) & 510);
            int h = 3584 + ((int) (leaving >>> 55) & 510);
            high = low ^ sum(t, 1, a, b, c, d, e, f, g, h);
            low = sum(t, 0, a, b, c, d, e, f, g, h);
        }
        register[0] = low;
        register[1] = high;
    }

    private void divideInBlocks(long[] word, long[] register) {
        Arrays.fill(register, 0, width, 0);
        register[width - 1] = beyondData(word);
        for (int i = dataElements - 1; i >= 0; i--) {
            long leaving = register[width - 1] ^ word[i];
            if (width > BLOCK) {
                advance(register, BLOCK, register[BLOCK - 1], upperRows, width - BLOCK, leaving);
            }
            advance(register, 0, 0, lowerRows, Math.min(width, BLOCK), leaving);
        }
    }

    /**
     * Shifts a block of the register, or half a block, up by one element with {@code below} coming in, and XORs in the
     * rows that the leaving bytes select. It is written out because constant offsets let the compiler check a row's
     * bounds once, which makes it twice as fast as a loop.
     */
    private static void advance(long[] r, int from, long below, long[] t, int length, long leaving) {
        int low = (int) leaving;
        int high = (int) (leaving >>> 32);
        int a = length * (low & 255);
        int b = length * (256 + (low >>> 8 & 255));
        int c = length * (512 + (low >>> 16 & 255));
        int d = length * (768 + (low >>> 24));
        int e = length * (1024 + (high & 255));
        int f = length * (1280 + (high >>> 8 & 255));
        int g = length * (1536 + (high >>> 16 & 255));
        int h = length * (1792 + (high >>> 24));
        if (length == BLOCK) {
            r[from + 9] = r[from + 8] ^ sum(t, 9, a, b, c, d, e, f, g, h);
            r[from + 8] = r[from + 7] ^ sum(t, 8, a, b, c, d, e, f, g, h);
            r[from + 7] = r[from + 6] ^ sum(t, 7, a, b, c, d, e, f, g, h);
            r[from + 6] = r[from + 5] ^ sum(t, 6, a, b, c, d, e, f, g, h);
            r[from + 5] = r[from + 4] ^ sum(t, 5, a, b, c, d, e, f, g, h);
        }
        r[from + 4] = r[from + 3] ^ sum(t, 4, a, b, c, d, e, f, g, h);
        r[from + 3] = r[from + 2] ^ sum(t, 3, a, b, c, d, e, f, g, h);
        r[from + 2] = r[from + 1] ^ sum(t, 2, a, b, c, d, e, f, g, h);
        r[from + 1] = r[from] ^ sum(t, 1, a, b, c, d, e, f, g, h);
        r[from] = below ^ sum(t, 0, a, b, c, d, e, f, g, h);
    }

    /** Returns the XOR of element k of the eight rows that start at a to h. */
    private static long sum(long[] t, int k, int a, int b, int c, int d, int e, int f, int g, int h) {
        return t[a + k] ^ t[b + k] ^ t[c + k] ^ t[d + k] ^ t[e + k] ^ t[f + k] ^ t[g + k] ^ t[h + k];
    }
}
