package dev.scrubjay.code.internal.bch;

/**
 * Finds the roots of a monic polynomial f of degree d over GF(2^m) by Berlekamp's trace algorithm, in about m d² / 2 +
 * 7 d² multiplications, however long the code is. It keeps scratch arrays, so it is for one thread.
 *
 * <p>First it squares x modulo f, m times. That gives x again exactly if f has d distinct roots, so a word with too
 * many errors is refused here, at half the cost. Then the trace Tr(βx), a sum of those squares, is 0 at about half of
 * the roots and 1 at the others, so its common divisor with a factor of f splits that factor. As β runs through a
 * basis, every two roots are parted. Factors of degree up to 4 are solved in closed form.
 *
 * <p>A monic polynomial of degree d is its d lower coefficients, lowest first. Its factors, and at last its roots, take
 * the same places in the array.
 */
final class RootFinder {
    private static final int MAX = Bch.MAX_T;

    /** For each k, the logarithms of the coefficients of x^k in x^2j mod f, for the j with d ≤ 2j < 2d. */
    private final int[][] highSquares = new int[MAX][MAX / 2];

    /** For each k, the logarithms of the coefficients of x^k in x^(2^i) mod f, for i from 0 to m. */
    private final int[][] repeatedSquares = new int[MAX][Bch.MAX_FIELD_BITS + 1];

    /** At the start of each factor, its degree. */
    private final int[] degrees = new int[MAX];

    private final int[] trace = new int[MAX];
    private final int[] logs = new int[MAX];
    private final int[] first = new int[MAX + 1];
    private final int[] second = new int[MAX + 1];

    /** Replaces the polynomial with its roots. Returns false unless it has as many distinct roots as its degree. */
    boolean solve(LogTables field, SmallPolynomials small, int[] f, int degree) {
        if (degree <= SmallPolynomials.MAX_DEGREE) {
            return small.solve(f, 0, degree);
        }
        tabulateHighSquares(field, f, degree);
        if (!squaresReturnToX(field, degree)) {
            return false;
        }
        degrees[0] = degree;
        for (int betaLog = 0, largest = degree; largest > SmallPolynomials.MAX_DEGREE; betaLog++) {
            computeTrace(field, betaLog, degree);
            largest = 0;
            for (int at = 0, size; at < degree; at += size) {
                size = degrees[at];
                if (size > SmallPolynomials.MAX_DEGREE) {
                    split(field, f, at, degree);
                    largest = Math.max(largest, Math.max(degrees[at], size - degrees[at]));
                }
            }
        }
        boolean solved = true;
        for (int at = 0; at < degree; at += degrees[at]) {
            solved &= small.solve(f, at, degrees[at]);
        }
        return solved;
    }

    private void tabulateHighSquares(LogTables field, int[] f, int degree) {
        char[] exp = field.exp;
        char[] log = field.log;
        int[] power = first;
        for (int k = 0; k < degree; k++) {
            power[k] = f[k];
            logs[k] = log[f[k]];
        }
        for (int exponent = degree; exponent <= 2 * degree - 2; exponent++) {
            if (exponent % 2 == 0) {
                int j = (exponent - degree) / 2;
                for (int k = 0; k < degree; k++) {
                    highSquares[k][j] = log[power[k]];
                }
            }
            int leaving = log[power[degree - 1]];
            int below = 0;
            for (int k = 0; k < degree; k++) {
                int next = power[k];
                power[k] = below ^ exp[leaving + logs[k]];
                below = next;
            }
        }
    }

    /** Over GF(2^m), the square of a sum of terms c x^j is the sum of the c² x^2j. */
    private boolean squaresReturnToX(LogTables field, int degree) {
        char[] exp = field.exp;
        int high = degree / 2;
        int low = degree - high;
        for (int i = 0; i <= field.bits; i++) {
            if (1 << i < degree) {
                for (int k = 0; k < degree; k++) {
                    repeatedSquares[k][i] = k == 1 << i ? 0 : field.logOfZero;
                }
                continue;
            }
            for (int j = 0; j < low; j++) {
                first[j] = field.logOfSquare(repeatedSquares[j][i - 1]);
            }
            for (int j = 0; j < high; j++) {
                logs[j] = field.logOfSquare(repeatedSquares[low + j][i - 1]);
            }
            for (int k = 0; k < degree; k++) {
                int unreduced = k % 2 == 0 ? exp[first[k / 2]] : 0;
                repeatedSquares[k][i] = field.log[unreduced ^ dot(exp, logs, highSquares[k], high)];
            }
        }
        for (int k = 0; k < degree; k++) {
            if (repeatedSquares[k][field.bits] != repeatedSquares[k][0]) {
                return false;
            }
        }
        return true;
    }

    /** Tr(βx) is the sum of β^(2^i) x^(2^i) for i below m. */
    private void computeTrace(LogTables field, int betaLog, int degree) {
        logs[0] = betaLog;
        for (int i = 1; i < field.bits; i++) {
            logs[i] = field.reduce(2 * logs[i - 1]);
        }
        for (int k = 0; k < degree; k++) {
            trace[k] = dot(field.exp, logs, repeatedSquares[k], field.bits);
        }
    }

    private static int dot(char[] exp, int[] someLogs, int[] otherLogs, int length) {
        int sum = 0;
        for (int i = 0; i < length; i++) {
            sum ^= exp[someLogs[i] + otherLogs[i]];
        }
        return sum;
    }

    /** Splits the factor at {@code at} into its common divisor with the trace and the rest, unless one of them is 1. */
    private void split(LogTables field, int[] f, int at, int wholeDegree) {
        int size = degrees[at];
        int[] dividend = first;
        int[] divisor = second;
        System.arraycopy(trace, 0, dividend, 0, wholeDegree);
        System.arraycopy(f, at, divisor, 0, size);
        divisor[size] = 1;
        int common = size;
        // Euclid's algorithm.
        int rest = divide(field, dividend, wholeDegree - 1, divisor, common);
        while (rest > 0) {
            int[] remainder = dividend;
            dividend = divisor;
            divisor = remainder;
            int dividendDegree = common;
            common = rest;
            rest = divide(field, dividend, dividendDegree, divisor, common);
        }
        if (rest == 0 || common == size) {
            return;
        }
        System.arraycopy(f, at, dividend, 0, size);
        dividend[size] = 1;
        divide(field, dividend, size, divisor, common);
        for (int k = 0; k < size; k++) {
            f[at + k] = k < common ? field.over(divisor[k], divisor[common]) : dividend[k];
        }
        degrees[at] = common;
        degrees[at + common] = size - common;
    }

    /**
     * Divides in place by the divisor made monic. The remainder is left in the low coefficients and the quotient above
     * it. Returns the remainder's degree, or -1 if it is zero.
     */
    private int divide(LogTables field, int[] dividend, int dividendDegree, int[] divisor, int divisorDegree) {
        char[] exp = field.exp;
        char[] log = field.log;
        int[] monicLogs = logs;
        int inverseLead = field.order - log[divisor[divisorDegree]];
        for (int k = 0; k < divisorDegree; k++) {
            monicLogs[k] = divisor[k] == 0 ? field.logOfZero : field.reduce(log[divisor[k]] + inverseLead);
        }
        for (int shift = dividendDegree - divisorDegree; shift >= 0; shift--) {
            int factor = log[dividend[shift + divisorDegree]];
            for (int k = 0; k < divisorDegree; k++) {
                dividend[shift + k] ^= exp[factor + monicLogs[k]];
            }
        }
        int degree = divisorDegree - 1;
        while (degree >= 0 && dividend[degree] == 0) {
            degree--;
        }
        return degree;
    }
}
