package dev.scrubjay.code;

/**
 * A code's check bits as a function of a plain {@code long}, for a code whose codeword is its data of up to 64 bits
 * with up to 32 other positions above it. A codeword is clean if those positions equal this function of its data.
 */
@FunctionalInterface
public interface CheckFunction {
    /**
     * Returns the positions above the data, the first in bit 0. Bits of {@code data} beyond the data's width are
     * ignored, and bits of the result beyond the codeword's end may be anything.
     */
    int checksOf(long data);
}
