package dev.scrubjay.code.internal.algebra;

/**
 * Locates up to t wrong symbols from the power sums S1 to S2t, by the Berlekamp-Massey algorithm and Chien's search.
 * Polynomials and lists are packed in {@code long}s, so nothing is allocated.
 */
final class BerlekampMassey {
    static final long NONE = -1;

    private final GaloisField field;
    private final int t;
    private final int length;

    /** Serves a code shortened to the symbols with exponents below {@code length}. */
    BerlekampMassey(GaloisField field, int t, int length) {
        this.field = field;
        this.t = t;
        this.length = length;
    }

    /** Returns the locator polynomial, whose degree is the number of errors, or {@link #NONE} if there are over t. */
    long locator(long sums) {
        long locator = 1;
        long earlier = 1;
        int earlierDiscrepancy = 1;
        int errors = 0;
        int gap = 1;
        for (int step = 0; step < 2 * t; step++, gap++) {
            int discrepancy = 0;
            for (int i = 0; i <= errors; i++) {
                discrepancy ^= field.times(field.at(locator, i), field.at(sums, step - i));
            }
            if (discrepancy == 0) {
                continue;
            }
            boolean grows = 2 * errors <= step;
            if (grows && step + 1 - errors > t) {
                return NONE;
            }
            long before = locator;
            locator ^= field.scale(earlier, field.over(discrepancy, earlierDiscrepancy)) << (field.bits() * gap);
            if (grows) {
                errors = step + 1 - errors;
                earlier = before;
                earlierDiscrepancy = discrepancy;
                gap = 0;
            }
        }
        return field.degree(locator) == errors ? locator : NONE;
    }

    /** Returns the packed exponents of the wrong symbols, or {@link #NONE} unless all of them lie in the codeword. */
    long exponents(long locator) {
        int errors = field.degree(locator);
        if (errors == 1) {
            // c0 + c1·x is zero at x = α^-e, where α^e = c1/c0.
            int only = field.log(field.over(field.at(locator, 1), field.at(locator, 0)));
            return only < length ? only : NONE;
        } else if (errors <= 3) {
            return exponentsOfCubic(locator, errors);
        }
        int step = field.power(-1);
        long exponents = 0;
        int found = 0;
        for (int exponent = 0, x = 1; exponent < length && found < errors; exponent++, x = field.times(x, step)) {
            if (field.evaluate(locator, errors, x) == 0) {
                exponents |= (long) exponent << (field.bits() * found++);
            }
        }
        return found == errors ? exponents : NONE;
    }

    /** The same search with each term kept as a logarithm, so that a step is three independent lookups. */
    private long exponentsOfCubic(long locator, int errors) {
        int order = field.order();
        int constant = field.at(locator, 0);
        int first = field.at(locator, 1);
        int second = field.at(locator, 2);
        int third = errors == 3 ? field.at(locator, 3) : 0;
        // A term whose coefficient is zero is masked out.
        int firstMask = first == 0 ? 0 : -1;
        int secondMask = second == 0 ? 0 : -1;
        int thirdMask = third == 0 ? 0 : -1;
        int a = field.log(first);
        int b = field.log(second);
        int c = field.log(third);
        long exponents = 0;
        int found = 0;
        for (int exponent = 0; exponent < length && found < errors; exponent++) {
            if (((field.antilog(a) & firstMask) ^ (field.antilog(b) & secondMask) ^ (field.antilog(c) & thirdMask))
                    == constant) {
                exponents |= (long) exponent << (field.bits() * found++);
            }
            // Adding the order to what has gone below zero.
            a += ((a - 1) >> 31 & order) - 1;
            b += ((b - 2) >> 31 & order) - 2;
            c += ((c - 3) >> 31 & order) - 3;
        }
        return found == errors ? exponents : NONE;
    }
}
