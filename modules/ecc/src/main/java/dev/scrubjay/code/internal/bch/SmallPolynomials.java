package dev.scrubjay.code.internal.bch;

/**
 * Solves monic polynomials of degree up to 4 over GF(2^m) in closed form, with a table for the quadratic and one for
 * the cubic that all others reduce to. Immutable.
 *
 * <p>A polynomial of degree d is its d lower coefficients in an array, lowest first, and its roots take their places.
 */
final class SmallPolynomials {
    static final int MAX_DEGREE = 4;

    private static final int NONE = -1;

    private final LogTables field;

    /** For each c, a y other than zero with y² + y = c, or zero if there is none. */
    private final char[] quadratic;

    /** For each c, a y other than zero with y³ + y = c, or zero if there is none. */
    private final char[] cubic;

    SmallPolynomials(LogTables field) {
        this.field = field;
        quadratic = new char[field.order + 1];
        cubic = new char[field.order + 1];
        for (int y = 1; y <= field.order; y++) {
            int square = field.times(y, y);
            quadratic[square ^ y] = (char) y;
            cubic[field.times(square, y) ^ y] = (char) y;
        }
    }

    /** Solves the polynomial that starts at {@code at}. Returns false unless it has as many distinct roots as its degree. */
    boolean solve(int[] p, int at, int degree) {
        return switch (degree) {
            case 0, 1 -> true;
            case 2 -> solveQuadratic(p[at + 1], p[at], p, at);
            case 3 -> solveCubic(p[at + 2], p[at + 1], p[at], p, at);
            default -> solveQuartic(p[at + 3], p[at + 2], p[at + 1], p[at], p, at);
        };
    }

    /** x² + ax + b becomes y² + y = b / a² with x = ay. */
    private boolean solveQuadratic(int a, int b, int[] roots, int at) {
        int y = a == 0 ? 0 : quadratic[field.over(b, field.times(a, a))];
        roots[at] = field.times(a, y);
        roots[at + 1] = roots[at] ^ a;
        return y != 0;
    }

    /** x³ + ax² + bx + c becomes y³ + (a² + b)y + ab + c with x = y + a. Dividing by one root leaves a quadratic. */
    private boolean solveCubic(int a, int b, int c, int[] roots, int at) {
        int y = oneRoot(field.times(a, a) ^ b, field.times(a, b) ^ c);
        if (y == NONE) {
            return false;
        }
        roots[at + 2] = y ^ a;
        return solveQuadratic(y, b ^ field.times(y ^ a, y), roots, at);
    }

    /** Returns a root of y³ + py + q. It may return {@link #NONE} instead unless there are three distinct ones. */
    private int oneRoot(int p, int q) {
        if (q == 0) {
            // Only now is a root repeated: the discriminant is q².
            return NONE;
        } else if (p == 0) {
            return field.log[q] % 3 == 0 ? field.exp[field.log[q] / 3] : NONE;
        }
        int scale = field.squareRoot(p);
        int u = cubic[field.over(q, field.times(scale, p))];
        return u == 0 ? NONE : field.times(scale, u);
    }

    /**
     * x⁴ + ax³ + bx² + cx + d is (x² + px + q)(x² + (p + a)x + q + s), where z = p(p + a) is a root of the resolvent
     * z³ + (b² + ac)z + c² + a²d + abc, and s = b + z. The resolvent's roots are distinct exactly if the quartic's are.
     */
    private boolean solveQuartic(int a, int b, int c, int d, int[] roots, int at) {
        int ac = field.times(a, c);
        int z = oneRoot(
                field.times(b, b) ^ ac, field.times(c, c) ^ field.times(field.times(a, a), d) ^ field.times(ac, b));
        if (z == NONE) {
            return false;
        }
        int s = b ^ z;
        // With a = 0 the two middle coefficients are equal, and it is the constants that solve a quadratic.
        if (!(a == 0 ? solveQuadratic(s, d, roots, at) : solveQuadratic(a, z, roots, at))) {
            return false;
        }
        int p = a == 0 ? field.squareRoot(z) : roots[at];
        int q = a == 0 ? roots[at] : field.over(c ^ field.times(p, s), a);
        return solveQuadratic(p, q, roots, at) && solveQuadratic(p ^ a, q ^ s, roots, at + 2);
    }
}
