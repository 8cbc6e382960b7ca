package dev.scrubjay.code.internal.algebra;

/** GF(2^m) for m = 2 to 16. Bit i of an element is its coefficient of x^i, and the primitive element α is x. */
public final class GaloisField {
    /** The largest m. */
    public static final int MAX_BITS = 16;

    /** A primitive polynomial for each m from 2. Codewords depend on these, so they never change. */
    private static final int[] POLYNOMIALS = {
        0x7, 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443, 0x8003, 0x1100B
    };

    private final int bits;
    private final int order;
    private final char[] powers;
    private final char[] logs;

    /** Makes the field whose elements have that many bits. */
    public GaloisField(int bits) {
        this.bits = bits;
        order = (1 << bits) - 1;
        powers = new char[2 * order];
        logs = new char[order + 1];
        int element = 1;
        for (int exponent = 0; exponent < order; exponent++) {
            powers[exponent] = (char) element;
            powers[exponent + order] = (char) element;
            logs[element] = (char) exponent;
            element <<= 1;
            element ^= element > order ? POLYNOMIALS[bits - 2] : 0;
        }
    }

    /** Returns m. */
    public int bits() {
        return bits;
    }

    /** Returns the number of elements other than zero. */
    public int order() {
        return order;
    }

    /** Returns α to any power. */
    public int power(int exponent) {
        return powers[Math.floorMod(exponent, order)];
    }

    /** Returns the exponent, from 0 to below the order, of an element; 0 for zero, which has none. */
    int log(int element) {
        return logs[element];
    }

    /** Returns α to a power from 0 to below the order. */
    int antilog(int exponent) {
        return powers[exponent];
    }

    /** Multiplies two elements. */
    public int times(int a, int b) {
        return a == 0 || b == 0 ? 0 : powers[logs[a] + logs[b]];
    }

    /** Divides by an element other than zero. */
    int over(int a, int b) {
        return a == 0 ? 0 : powers[logs[a] + order - logs[b]];
    }

    /** Returns one of the elements that are packed in a {@code long}, m bits each, from the lowest. */
    int at(long packed, int index) {
        return (int) (packed >>> (bits * index)) & order;
    }

    /** Multiplies each packed element by a factor. */
    long scale(long packed, int factor) {
        long product = 0;
        for (int i = 0; i * bits < 64 && packed >>> (bits * i) != 0; i++) {
            product |= (long) times(at(packed, i), factor) << (bits * i);
        }
        return product;
    }

    /** Evaluates a polynomial whose coefficients are packed. */
    int evaluate(long polynomial, int degree, int x) {
        int value = 0;
        for (int i = degree; i >= 0; i--) {
            value = times(value, x) ^ at(polynomial, i);
        }
        return value;
    }

    /** Returns the degree of a packed polynomial other than zero. */
    int degree(long polynomial) {
        return (63 - Long.numberOfLeadingZeros(polynomial)) / bits;
    }
}
