package dev.scrubjay.code.internal.algebra;

/**
 * Locates up to t wrong symbols from the power sums S1 to S2t, by the Berlekamp-Massey algorithm and Chien's search.
 * Polynomials and lists are packed in {@code long}s, so nothing is allocated.
 */
abstract class BerlekampMassey {
    static final long NONE = -1;

    final GaloisField field;
    final int t;
    private final int length;

    /** Serves a code shortened to the symbols with exponents below {@code length}. */
    BerlekampMassey(GaloisField field, int t, int length) {
        this.field = field;
        this.t = t;
        this.length = length;
    }

    /** Returns the received polynomial's value at α^j, for j = 1 to 2t. */
    abstract int sum(long sums, int j);

    /** Returns the locator polynomial, whose degree is the number of errors, or {@link #NONE} if there are over t. */
    final long locator(long sums) {
        long locator = 1;
        long earlier = 1;
        int earlierDiscrepancy = 1;
        int errors = 0;
        int gap = 1;
        for (int step = 0; step < 2 * t; step++, gap++) {
            int discrepancy = 0;
            for (int i = 0; i <= errors; i++) {
                discrepancy ^= field.times(field.at(locator, i), sum(sums, step + 1 - i));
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
    final long exponents(long locator) {
        int errors = field.degree(locator);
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
}
