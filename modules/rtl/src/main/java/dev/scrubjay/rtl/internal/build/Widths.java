package dev.scrubjay.rtl.internal.build;

import java.math.BigInteger;

/**
 * The sizes of a design.
 *
 * @param dataBits the width of the host's data
 * @param lanes the number of byte enables, or 1 if there are none
 * @param codewordBits the width of the RAM
 * @param words the number of the host's words
 * @param ramWords the number of the RAM's words
 */
public record Widths(int dataBits, int lanes, int codewordBits, int words, int ramWords) {
    /** Returns the number of 32-bit limbs that hold so many bits. */
    public static int limbs(int bits) {
        return (bits + 31) / 32;
    }

    public static BigInteger ones(int bits) {
        return BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    }

    /** Returns the bits under each enable. Enables cover bytes if that fits, and the last may cover fewer bits. */
    static int laneBits(int bits, int lanes) {
        return (bits + 7) / 8 == lanes ? 8 : (bits + lanes - 1) / lanes;
    }

    public BigInteger allLanes() {
        return ones(lanes);
    }

    /** Returns the data bits that some byte enables select. */
    public BigInteger maskOf(BigInteger enables) {
        int laneBits = laneBits(dataBits, lanes);
        BigInteger lane = ones(laneBits);
        BigInteger mask = BigInteger.ZERO;
        for (int i = 0; i < lanes; i++) {
            mask = enables.testBit(i) ? mask.or(lane.shiftLeft(i * laneBits)) : mask;
        }
        return mask.and(ones(dataBits));
    }
}
