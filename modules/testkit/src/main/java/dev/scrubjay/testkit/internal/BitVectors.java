package dev.scrubjay.testkit.internal;

import dev.scrubjay.code.Code;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Words as immutable numbers, which are slower than arrays and far harder to get wrong. */
public final class BitVectors {
    private static final int MAX_SHORT_BITS = 1024;

    private BitVectors() {}

    public static BigInteger of(long[] limbs) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * limbs.length);
        for (int i = limbs.length - 1; i >= 0; i--) {
            bytes.putLong(limbs[i]);
        }
        return new BigInteger(1, bytes.array());
    }

    public static long[] limbs(BigInteger value, int bits) {
        byte[] highestFirst = value.toByteArray();
        long[] limbs = new long[(bits + 63) >>> 6];
        for (int i = 0; i < 8 * limbs.length; i++) {
            long lowByte = i < highestFirst.length ? highestFirst[highestFirst.length - 1 - i] : value.signum() >> 1;
            limbs[i >>> 3] |= (lowByte & 0xFF) << (8 * (i & 7));
        }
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
        BitSet set = new BitSet();
        Arrays.stream(bits).forEach(set::set);
        return of(set.toLongArray());
    }

    public static int[] bitsOf(BigInteger value) {
        return BitSet.valueOf(limbs(value, value.bitLength())).stream().toArray();
    }

    /**
     * Returns every position of a word. Of a long word it returns those near either end and near one further place,
     * such as the start of the check bits, and about a hundred in between, at every offset within a limb.
     */
    public static IntStream positions(int bits, int near) {
        int stride = bits <= MAX_SHORT_BITS ? 1 : bits / 100 | 1;
        return IntStream.range(0, bits)
                .filter(bit -> bit % stride == 0 || bit < 66 || bit >= bits - 66 || Math.abs(bit - near) <= 2);
    }

    public static BigInteger random(int bits, RandomGenerator random) {
        long[] limbs = new long[(bits + 63) >>> 6];
        Arrays.setAll(limbs, i -> random.nextLong());
        return of(limbs).and(ones(bits));
    }

    /** Returns a value with exactly so many of its bits set. */
    public static BigInteger randomBits(int bits, int count, RandomGenerator random) {
        BitSet set = new BitSet();
        while (set.cardinality() < Math.min(count, bits)) {
            set.set(random.nextInt(bits));
        }
        return of(set.toLongArray());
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

    /** Returns a value for a message. A long one is cut to its ends, with a hash that tells it from others. */
    public static String hex(BigInteger value) {
        String digits = value.toString(16);
        return value.bitLength() <= MAX_SHORT_BITS
                ? "0x" + digits
                : "0x" + digits.substring(0, 16) + "..." + digits.substring(digits.length() - 16) + " (hash "
                        + Integer.toHexString(value.hashCode()) + ")";
    }

    public static String hex(long value) {
        return "0x" + Long.toHexString(value);
    }
}
