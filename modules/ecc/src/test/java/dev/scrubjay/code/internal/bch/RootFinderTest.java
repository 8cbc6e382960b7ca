package dev.scrubjay.code.internal.bch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.code.internal.algebra.GaloisField;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The root finder against trying every element of the field. */
class RootFinderTest {
    private final RootFinder finder = new RootFinder();

    @ParameterizedTest
    @CsvSource({"2,4", "3,5", "4,4", "5,3"})
    void everyPolynomialOfASmallField(int bits, int mostDegree) {
        Field field = new Field(bits);
        for (int degree = 0; degree <= mostDegree; degree++) {
            for (int packed = 0; packed < 1 << (bits * degree); packed++) {
                int coefficients = packed;
                int[] polynomial = new int[degree];
                Arrays.setAll(polynomial, i -> coefficients >>> (bits * i) & ((1 << bits) - 1));
                field.check(polynomial);
            }
        }
    }

    /** Roots are drawn with replacement, so some are repeated, and every third polynomial is then disturbed. */
    @ParameterizedTest
    @CsvSource({"4,12", "7,30", "8,80", "11,80"})
    void productsOfLinearFactors(int bits, int mostDegree) {
        Field field = new Field(bits);
        Random random = new Random(1);
        int solved = 0;
        for (int i = 0; i < 480; i++) {
            int degree = 1 + i / 3 % mostDegree;
            int[] product = new int[degree + 1];
            product[0] = 1;
            for (int root : random.ints(degree, 0, 1 << bits).toArray()) {
                for (int k = degree; k >= 0; k--) {
                    product[k] = field.plain.times(product[k], root) ^ (k > 0 ? product[k - 1] : 0);
                }
            }
            product[random.nextInt(degree)] ^= i % 3 == 0 ? 1 : 0;
            solved += field.check(Arrays.copyOf(product, degree)) ? 1 : 0;
        }
        assertThat(solved).isBetween(40, 440);
    }

    private final class Field {
        private final GaloisField plain;
        private final LogTables tables;
        private final SmallPolynomials small;

        Field(int bits) {
            plain = new GaloisField(bits);
            tables = new LogTables(plain);
            small = new SmallPolynomials(tables);
        }

        boolean check(int[] polynomial) {
            int[] expected = IntStream.rangeClosed(0, plain.order())
                    .filter(x -> valueAt(polynomial, x) == 0)
                    .toArray();
            int[] roots = polynomial.clone();
            boolean solved = finder.solve(tables, small, roots, roots.length);
            Arrays.sort(roots);
            if (solved ? !Arrays.equals(roots, expected) : expected.length == polynomial.length) {
                throw new AssertionError(Arrays.toString(polynomial) + " has the roots " + Arrays.toString(expected)
                        + "; found " + (solved ? Arrays.toString(roots) : "none"));
            }
            return solved;
        }

        private int valueAt(int[] polynomial, int x) {
            int value = 1;
            for (int i = polynomial.length - 1; i >= 0; i--) {
                value = plain.times(value, x) ^ polynomial[i];
            }
            return value;
        }
    }
}
