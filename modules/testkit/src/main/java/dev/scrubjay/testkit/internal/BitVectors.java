package dev.scrubjay.testkit.internal;

import dev.scrubjay.code.Code;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Words as immutable numbers, which are slower than arrays and far harder to get wrong. */
public final class BitVectors {
    private BitVectors() {}

    public static BigInteger of(long[] limbs) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * limbs.length);
        for (int i = limbs.length - 1; i >= 0; i--) {
            bytes.putLong(limbs[i]);
        }
        return new BigInteger(1, bytes.array());
    }

    public static long[] limbs(BigInteger value, int bits) {
        long[] limbs = new long[(bits + 63) >>> 6];
        Arrays.setAll(limbs, i -> value.shiftRight(64 * i).longValue());
        return limbs;
    }

    /** Returns an input array whose bits beyond the width, which must be ignored, are all set. */
    public static long[] padded(BigInteger value, int bits) {
        return limbs(value.or(ones(bits).not()), bits);
    }

    /** Returns an output array that was used before. */
    public static long[] dirty(int bits) {
        long[] limbs = new long[(bits + 63) >>> 6];
        scribbleOn(limbs);
        return limbs;
    }

    public static void scribbleOn(long[] limbs) {
        Arrays.fill(limbs, 0xDEAD_BEEF_0BAD_F00DL);
    }

    public static BigInteger ones(int bits) {
        return BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    }

    public static BigInteger withBits(int... bits) {
        BigInteger value = BigInteger.ZERO;
        for (int bit : bits) {
            value = value.setBit(bit);
        }
        return value;
    }

    public static int[] bitsOf(BigInteger value) {
        int[] bits = new int[value.bitCount()];
        BigInteger left = value;
        for (int i = 0; i < bits.length; i++) {
            bits[i] = left.getLowestSetBit();
            left = left.clearBit(bits[i]);
        }
        return bits;
    }

    public static BigInteger random(int bits, RandomGenerator random) {
        long[] limbs = new long[(bits + 63) >>> 6];
        Arrays.setAll(limbs, i -> random.nextLong());
        return of(limbs).and(ones(bits));
    }

    /** Returns a value with exactly so many of its bits set. */
    public static BigInteger randomBits(int bits, int count, RandomGenerator random) {
        BigInteger value = BigInteger.ZERO;
        while (value.bitCount() < Math.min(count, bits)) {
            value = value.setBit(random.nextInt(bits));
        }
        return value;
    }

    public static BigInteger encode(Code code, BigInteger data) {
        long[] codeword = code.newCodeword();
        code.encode(limbs(data, code.dataBits()), codeword);
        return of(codeword);
    }

    public static BigInteger extract(Code code, BigInteger codeword) {
        long[] data = code.newData();
        code.extract(limbs(codeword, code.codewordBits()), data);
        return of(data);
    }

    public static long syndrome(Code code, BigInteger codeword) {
        return code.syndrome(limbs(codeword, code.codewordBits()));
    }

    public static String hex(BigInteger value) {
        return "0x" + value.toString(16);
    }

    public static String hex(long value) {
        return "0x" + Long.toHexString(value);
    }
}
