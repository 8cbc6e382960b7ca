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
    private final int dataElements;
    private final long lastDataMask;

    /** The register's length: at least two elements, so that the shortest codes take the fastest loop. */
    private final int width;

    private final int padding;

    /** Row 256 s + b is the remainder of the byte b, when it stands s bytes above the register. */
    private final long[] rows;

    Divider(Bch bch) {
        dataElements = Bits.groups(bch.dataBits(), 64);
        lastDataMask = -1L >>> -bch.dataBits();
        width = Math.max(2, Bits.groups(bch.degree(), 64));
        padding = 64 * width - bch.degree();
        rows = new long[8 * 256 * width];
        BigInteger shifted = bch.generator().shiftLeft(padding);
        for (int bit = 0; bit < 64; bit++) {
            long[] image = Bits.toWord(remainder(BigInteger.ONE.shiftLeft(64 * width + bit), shifted), 64 * width);
            int slice = 256 * (bit / 8) * width;
            int half = (1 << (bit % 8)) * width;
            for (int i = 0; i < half; i++) {
                rows[slice + half + i] = rows[slice + i] ^ image[i % width];
            }
        }
    }

    private static BigInteger remainder(BigInteger dividend, BigInteger divisor) {
        BigInteger rest = dividend;
        while (rest.bitLength() >= divisor.bitLength()) {
            rest = rest.xor(divisor.shiftLeft(rest.bitLength() - divisor.bitLength()));
        }
        return rest;
    }

    /**
     * Writes the check bits of the data that lies in the low bits of {@code word} into {@code checks}, which needs
     * {@link Workspace#SYNDROME_ELEMENTS} elements. Above the check bits, at least one bit is cleared.
     */
    void divide(long[] word, long[] checks) {
        if (width == 2) {
            divideInTwoElements(word, checks);
        } else {
            divideInAnyWidth(word, checks);
        }
        checks[width] = 0;
        for (int i = 0; i < width; i++) {
            checks[i] = padding + 64 * i < 64 * width ? Bits.field(checks, padding + 64 * i, 64) : 0;
        }
    }

    private void divideInTwoElements(long[] word, long[] register) {
        long[] t = rows;
        long low = 0;
        long high = 0;
        long mask = lastDataMask;
        for (int i = dataElements - 1; i >= 0; i--, mask = -1) {
            long top = high ^ (word[i] & mask);
            high = low;
            low = 0;
            for (int slice = 0; slice < 8; slice++) {
                int row = 2 * (256 * slice + ((int) (top >>> (8 * slice)) & 255));
                low ^= t[row];
                high ^= t[row + 1];
            }
        }
        register[0] = low;
        register[1] = high;
    }

    private void divideInAnyWidth(long[] word, long[] register) {
        long[] t = rows;
        int w = width;
        Arrays.fill(register, 0, w, 0);
        long mask = lastDataMask;
        for (int i = dataElements - 1; i >= 0; i--, mask = -1) {
            long top = register[w - 1] ^ (word[i] & mask);
            int a = w * ((int) top & 255);
            int b = w * (256 + ((int) (top >>> 8) & 255));
            int c = w * (512 + ((int) (top >>> 16) & 255));
            int d = w * (768 + ((int) (top >>> 24) & 255));
            int e = w * (1024 + ((int) (top >>> 32) & 255));
            int f = w * (1280 + ((int) (top >>> 40) & 255));
            int g = w * (1536 + ((int) (top >>> 48) & 255));
            int h = w * (1792 + (int) (top >>> 56));
            long below = 0;
            for (int j = 0; j < w; j++) {
                long next = register[j];
                register[j] =
                        below ^ t[a + j] ^ t[b + j] ^ t[c + j] ^ t[d + j] ^ t[e + j] ^ t[f + j] ^ t[g + j] ^ t[h + j];
                below = next;
            }
        }
    }
}
