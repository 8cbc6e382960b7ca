package dev.scrubjay.ecc.internal.spi;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Words held in arrays of {@code long}, bit {@code i} in bit {@code i % 64} of element {@code i / 64}. */
public final class Bits {
    private Bits() {}

    /** Returns a mask of the lowest 0 to 64 bits. */
    public static long mask(int count) {
        return count == 64 ? -1L : (1L << count) - 1;
    }

    /** Returns how many groups of {@code size} bits hold {@code bits}. */
    public static int groups(int bits, int size) {
        return (bits + size - 1) / size;
    }

    /** Returns one bit. Past the array's end it is zero. */
    public static int bit(long[] word, int position) {
        return position >>> 6 < word.length ? (int) (word[position >>> 6] >>> position) & 1 : 0;
    }

    /** Flips one bit. */
    public static void flip(long[] word, int position) {
        word[position >>> 6] ^= 1L << position;
    }

    /** Returns 1 to 64 bits from {@code from} up. Past the array's end they are zero. */
    public static long field(long[] word, int from, int count) {
        int element = from >>> 6;
        long value = element < word.length ? word[element] >>> from : 0;
        if ((from & 63) + count > 64 && element + 1 < word.length) {
            value |= word[element + 1] << -from;
        }
        return value & mask(count);
    }

    /** XORs a value into a word from bit {@code from} up. Its ones must fall inside the array. */
    public static void xor(long[] word, int from, long value) {
        word[from >>> 6] ^= value << from;
        long carry = value >>> 1 >>> (63 - (from & 63));
        if (carry != 0) {
            word[(from >>> 6) + 1] ^= carry;
        }
    }

    /** Returns a random word of that width. */
    public static long[] random(RandomGenerator random, int bits) {
        long[] word = new long[groups(bits, 64)];
        for (int i = 0; i < word.length; i++) {
            word[i] = random.nextLong() & mask(Math.min(64, bits - 64 * i));
        }
        return word;
    }

    /** Returns a word as a number. */
    public static BigInteger toNumber(long[] word) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * word.length);
        for (int i = word.length - 1; i >= 0; i--) {
            bytes.putLong(word[i]);
        }
        return new BigInteger(1, bytes.array());
    }

    /** Returns a number as a word of that width, which it must fit. */
    public static long[] toWord(BigInteger number, int bits) {
        long[] word = new long[groups(bits, 64)];
        Arrays.setAll(word, i -> number.shiftRight(64 * i).longValue());
        return word;
    }

    /** Returns the hexadecimal digits of a word of that width, leading zeros included. */
    public static String hex(long[] word, int bits) {
        String digits = toNumber(word).toString(16);
        return "0".repeat(Math.max(0, groups(bits, 4) - digits.length())) + digits;
    }
}
