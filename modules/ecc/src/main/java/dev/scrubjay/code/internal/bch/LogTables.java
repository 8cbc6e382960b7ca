package dev.scrubjay.code.internal.bch;

import dev.scrubjay.code.internal.algebra.GaloisField;

/**
 * A field of up to 2^15 elements as tables that multiply without a branch: {@code exp[log[a] + log[b]]} is the
 * product even where a factor is zero, because zero's logarithm points past the powers, into zeros. Immutable.
 */
final class LogTables {
    final int bits;
    final int order;

    /** The stand-in for the logarithm of zero. */
    final int logOfZero;

    final char[] log;
    final char[] exp;

    LogTables(GaloisField field) {
        bits = field.bits();
        order = field.order();
        logOfZero = 2 * order;
        log = new char[order + 1];
        exp = new char[2 * logOfZero + 1];
        log[0] = (char) logOfZero;
        for (int exponent = 0; exponent < order; exponent++) {
            exp[exponent] = (char) field.power(exponent);
            exp[exponent + order] = exp[exponent];
            log[exp[exponent]] = (char) exponent;
        }
    }

    /** Brings an exponent from below twice the order to below the order. */
    int reduce(int exponent) {
        int less = exponent - order;
        return less + (less >> 31 & order);
    }

    /** Returns the logarithm of an element's square, from that of the element. */
    int logOfSquare(int logarithm) {
        return logarithm == logOfZero ? logOfZero : reduce(2 * logarithm);
    }

    int times(int a, int b) {
        return exp[log[a] + log[b]];
    }

    /** Divides by an element other than zero. */
    int over(int a, int b) {
        return exp[log[a] + order - log[b]];
    }

    int squareRoot(int a) {
        // The order is odd, so adding it makes an odd logarithm even.
        return a == 0 ? 0 : exp[(log[a] + (log[a] & 1) * order) >>> 1];
    }
}
