package dev.scrubjay.code.internal.bch;

import dev.scrubjay.code.internal.algebra.GaloisField;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A shortened, narrow-sense binary BCH code in the smallest field that holds it. With r the generator's degree, data
 * bit i is the coefficient of x^(r+i) and check bit j that of x^j. The codeword is the data, the check bits, and the
 * overall parity if the code is extended. The syndrome is the remainder by the generator, under the overall parity.
 *
 * @param field the field of the generator's roots
 * @param dataBits the width of the data
 * @param t how many bits it corrects
 * @param generator the generator polynomial, with the coefficient of x^i in bit i
 * @param extended whether there is an overall parity bit
 */
public record Bch(GaloisField field, int dataBits, int t, BigInteger generator, boolean extended) {
    /** The most bits that a code corrects. */
    public static final int MAX_T = 80;

    /** The field of the longest code is GF(2^15). */
    static final int MAX_FIELD_BITS = 15;

    /** Returns the code that corrects 1 to {@link #MAX_T} bits. */
    public static Bch of(int dataBits, int t, boolean extended) {
        for (int m = 2; m <= MAX_FIELD_BITS; m++) {
            int order = (1 << m) - 1;
            BitSet roots = rootExponents(m, t);
            if (2 * t < order && dataBits + roots.cardinality() <= order) {
                GaloisField field = new GaloisField(m);
                return new Bch(field, dataBits, t, product(field, roots), extended);
            }
        }
        throw new IllegalArgumentException("no field holds " + dataBits + " data bits with t = " + t);
    }

    /** Returns the exponents of α to α^2t and of their conjugates, which are their repeated squares. */
    private static BitSet rootExponents(int m, int t) {
        BitSet roots = new BitSet();
        for (int j = 1; j <= 2 * t; j++) {
            for (int doubling = 0; doubling < m; doubling++) {
                roots.set((j << doubling) % ((1 << m) - 1));
            }
        }
        return roots;
    }

    /** Multiplies out (x + root) over the roots, which leaves only coefficients 0 and 1. */
    private static BigInteger product(GaloisField field, BitSet rootExponents) {
        int[] product = new int[rootExponents.cardinality() + 1];
        product[0] = 1;
        int degree = 0;
        for (int root : rootExponents.stream().map(field::power).toArray()) {
            for (int i = ++degree; i >= 0; i--) {
                product[i] = field.times(product[i], root) ^ (i > 0 ? product[i - 1] : 0);
            }
        }
        long[] bits = new long[Bits.groups(product.length, 64)];
        for (int i = 0; i < product.length; i++) {
            Bits.xor(bits, i, product[i]);
        }
        return Bits.toNumber(bits);
    }

    /** Returns the generator's degree. */
    int degree() {
        return generator.bitLength() - 1;
    }

    /** Returns the number of check bits, the overall parity included. */
    public int checkBits() {
        return degree() + (extended ? 1 : 0);
    }

    /** Returns the matrix of a code with at most 64 check bits. */
    public ParityCheck matrix() {
        int degree = degree();
        long[] columns = new long[dataBits + checkBits()];
        Arrays.fill(columns, extended ? 1L << degree : 0);
        long remainder = 1;
        for (int exponent = 0; exponent < dataBits + degree; exponent++) {
            columns[exponent < degree ? dataBits + exponent : exponent - degree] |= remainder;
            remainder = (remainder << 1) ^ ((remainder >>> (degree - 1)) * generator.longValue());
        }
        return ParityCheck.dataFirst(columns, dataBits, 0);
    }
}
