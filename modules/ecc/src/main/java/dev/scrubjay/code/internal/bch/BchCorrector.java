package dev.scrubjay.code.internal.bch;

import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.ecc.internal.spi.Bits;

/**
 * The algebraic decoder of a BCH code: from the remainder to the power sums by a table, from those to a polynomial by
 * the {@link Locator}, and from its roots to the wrong bits. Only the remainder's length matters, not the data's.
 */
public final class BchCorrector implements Corrector {
    /** Power sums are packed 16 bits each, in pairs of elements. */
    private static final int SUMS_IN_A_PAIR = 8;

    private final LogTables field;
    private final SmallPolynomials small;
    private final int t;
    private final int degree;
    private final int length;
    private final boolean extended;
    private final int rowLength;

    /** For each bit of the remainder, a row with its share of S1, S3, S5 and so on. */
    private final long[] oddSums;

    /** Makes the decoder's tables. */
    public BchCorrector(Bch bch) {
        field = new LogTables(bch.field());
        small = new SmallPolynomials(field);
        t = bch.t();
        degree = bch.degree();
        length = bch.dataBits() + degree;
        extended = bch.extended();
        rowLength = 2 * Bits.groups(t, SUMS_IN_A_PAIR);
        oddSums = new long[degree * rowLength];
        for (int bit = 0; bit < degree; bit++) {
            for (int i = 0; i < t; i++) {
                Bits.xor(oddSums, 64 * rowLength * bit + 16 * i, bch.field().power((2 * i + 1) * bit));
            }
        }
    }

    @Override
    public boolean correct(long syndrome, long[] data) {
        Workspace work = Workspace.ofThisThread();
        work.syndrome[0] = syndrome;
        return correct(work, data);
    }

    /** Does the same for a syndrome of any width, which lies in the workspace. */
    boolean correct(Workspace work, long[] data) {
        computeSums(work);
        int[] roots = work.roots;
        int errors = work.locator.find(field, t, work.sumLogs, roots);
        // Overall parity that disagrees with the count is one more error.
        boolean oneTooMany = extended && errors == t && Bits.bit(work.syndrome, degree) != (errors & 1);
        if (errors < 0 || oneTooMany || !work.rootFinder.solve(field, small, roots, errors)) {
            return false;
        }
        for (int i = 0; i < errors; i++) {
            // A shortened code has no such bit. This also refuses a root of zero.
            if (field.log[roots[i]] >= length) {
                return false;
            }
        }
        for (int i = 0; i < errors; i++) {
            int exponent = field.log[roots[i]];
            if (exponent >= degree) {
                Bits.flip(data, exponent - degree);
            }
        }
        return true;
    }

    /** S(j) is the remainder's value at α^j, which is the error's too, since the generator is zero there. */
    private void computeSums(Workspace work) {
        int[] rows = work.sumRows;
        int ones = 0;
        for (int from = 0; from < degree; from += 64) {
            long element = work.syndrome[from >>> 6] & Bits.mask(Math.min(64, degree - from));
            for (long rest = element; rest != 0; rest &= rest - 1) {
                rows[ones++] = rowLength * (from + Long.numberOfTrailingZeros(rest));
            }
        }
        int[] logs = work.sumLogs;
        for (int pair = 0; pair < rowLength; pair += 2) {
            long low = 0;
            long high = 0;
            for (int i = 0; i < ones; i++) {
                low ^= oddSums[rows[i] + pair];
                high ^= oddSums[rows[i] + pair + 1];
            }
            for (int i = 0; i < SUMS_IN_A_PAIR / 2; i++) {
                logs[8 * pair + 2 * i + 1] = field.log[(char) (low >>> (16 * i))];
                logs[8 * pair + 2 * i + 9] = field.log[(char) (high >>> (16 * i))];
            }
        }
        for (int j = 1; j < t; j++) {
            // Over GF(2), S(2j) = S(j)².
            logs[2 * j] = field.logOfSquare(logs[j]);
        }
    }
}
