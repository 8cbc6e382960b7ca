package dev.scrubjay.code.internal.algebra;

import dev.scrubjay.code.internal.Bits;
import dev.scrubjay.code.internal.Corrector;
import dev.scrubjay.code.internal.ParityCheck;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/**
 * A shortened, narrow-sense binary BCH code in the smallest field that holds it, and its algebraic decoder. With r
 * the generator's degree, data bit i is the coefficient of x^(r+i) and check bit j that of x^j. The syndrome is the
 * remainder by the generator, under the overall parity if the code is extended.
 */
public final class Bch extends BerlekampMassey implements Corrector {
    private final int dataBits;
    private final long generator;
    private final int degree;
    private final boolean extended;
    /** For each bit of the remainder, its share of S1, S3, S5 and S7, packed. */
    private final long[] oddSums;

    private Bch(GaloisField field, int dataBits, int t, long generator, boolean extended) {
        super(field, t, dataBits + degreeOf(generator));
        this.dataBits = dataBits;
        this.generator = generator;
        this.extended = extended;
        degree = degreeOf(generator);
        oddSums = new long[degree];
        for (int bit = 0; bit < degree; bit++) {
            for (int i = 0; i < t; i++) {
                oddSums[bit] |= (long) field.power((2 * i + 1) * bit) << (field.bits() * i);
            }
        }
    }

    /** Returns the code that corrects 1 to 4 bits. */
    public static Bch of(int dataBits, int t, boolean extended) {
        for (int m = 2; ; m++) {
            if (2 * t < (1 << m) - 1) {
                GaloisField field = new GaloisField(m);
                long generator = generator(field, t);
                if (dataBits + degreeOf(generator) <= field.order()) {
                    return new Bch(field, dataBits, t, generator, extended);
                }
            }
        }
    }

    private static int degreeOf(long polynomial) {
        return 63 - Long.numberOfLeadingZeros(polynomial);
    }

    /** Multiplies out (x + root) over α to α^2t and their conjugates, which leaves only coefficients 0 and 1. */
    private static long generator(GaloisField field, int t) {
        Set<Integer> roots = new TreeSet<>();
        for (int j = 1; j <= 2 * t; j++) {
            for (int doubling = 0; doubling < field.bits(); doubling++) {
                roots.add(field.power(j << doubling));
            }
        }
        int[] product = new int[roots.size() + 1];
        product[0] = 1;
        for (int root : roots) {
            for (int i = product.length - 1; i >= 0; i--) {
                product[i] = field.times(product[i], root) ^ (i > 0 ? product[i - 1] : 0);
            }
        }
        long generator = 0;
        for (int i = 0; i < product.length; i++) {
            generator |= (long) product[i] << i;
        }
        return generator;
    }

    /** Returns the matrix: data, then check bits, then the overall parity bit if there is one. */
    public ParityCheck matrix() {
        long overall = extended ? 1L << degree : 0;
        long[] columns = new long[dataBits + degree + (extended ? 1 : 0)];
        Arrays.fill(columns, overall);
        long remainder = 1;
        for (int exponent = 0; exponent < dataBits + degree; exponent++) {
            columns[exponent < degree ? dataBits + exponent : exponent - degree] |= remainder;
            remainder <<= 1;
            remainder ^= (remainder >>> degree) * generator;
        }
        return ParityCheck.dataFirst(columns, dataBits, 0);
    }

    @Override
    int sum(long sums, int j) {
        // Over GF(2), S(2j) = S(j)^2.
        int squarings = Integer.numberOfTrailingZeros(j);
        int sum = field.at(sums, j >>> squarings >>> 1);
        for (int i = 0; i < squarings; i++) {
            sum = field.times(sum, sum);
        }
        return sum;
    }

    @Override
    public boolean correct(long syndrome, long[] data) {
        long sums = 0;
        for (long rest = syndrome & Bits.mask(degree); rest != 0; rest &= rest - 1) {
            sums ^= oddSums[Long.numberOfTrailingZeros(rest)];
        }
        long locator = locator(sums);
        if (locator == NONE) {
            return false;
        }
        int errors = field.degree(locator);
        // Overall parity that disagrees with the count is one more error.
        if (extended && errors == t && (syndrome >>> degree) != (errors & 1)) {
            return false;
        }
        long exponents = exponents(locator);
        if (exponents == NONE) {
            return false;
        }
        for (int i = 0; i < errors; i++) {
            int exponent = field.at(exponents, i);
            if (exponent >= degree) {
                Bits.flip(data, exponent - degree);
            }
        }
        return true;
    }
}
