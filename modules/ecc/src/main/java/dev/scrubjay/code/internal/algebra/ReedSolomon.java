package dev.scrubjay.code.internal.algebra;

import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.Bits;

/**
 * A shortened Reed-Solomon code with the roots α to α^2t, and its algebraic decoder. Data symbol i is the coefficient
 * of x^(2t+i) and check symbol j that of x^j. The syndrome is S1 to S2t, packed from the lowest bits.
 */
public final class ReedSolomon implements Corrector {
    private final GaloisField field;
    private final int dataBits;
    private final int t;
    private final BerlekampMassey search;

    /** Makes the code. It must be no longer than the field's order, and have at most 64 check bits. */
    public ReedSolomon(GaloisField field, int dataBits, int t) {
        this.field = field;
        this.t = t;
        search = new BerlekampMassey(field, t, Bits.groups(dataBits, field.bits()) + 2 * t);
        this.dataBits = dataBits;
    }

    /** Returns the matrix over bits. */
    public ParityCheck matrix() {
        int dataSymbols = Bits.groups(dataBits, field.bits());
        return SymbolMatrix.expand(field, dataBits, 2 * t, symbol -> {
            int exponent = symbol < dataSymbols ? 2 * t + symbol : symbol - dataSymbols;
            long column = 0;
            for (int j = 0; j < 2 * t; j++) {
                column |= (long) field.power((j + 1) * exponent) << (field.bits() * j);
            }
            return column;
        });
    }

    @Override
    public boolean correct(long syndrome, long[] data) {
        long locator = search.locator(syndrome);
        long exponents = locator == BerlekampMassey.NONE ? locator : search.exponents(locator);
        if (exponents == BerlekampMassey.NONE) {
            return false;
        }
        int errors = field.degree(locator);
        int size = field.bits();
        // Forney: with evaluator = sums * locator mod x^errors, an error is evaluator(x) / locator'(x) at its root x.
        long evaluator = 0;
        long derivative = 0;
        for (int i = 0; i < errors; i++) {
            evaluator ^= field.scale(syndrome & Bits.mask(size * (errors - i)), field.at(locator, i)) << (size * i);
            derivative |= i % 2 == 0 ? (long) field.at(locator, i + 1) << (size * i) : 0;
        }
        long values = 0;
        for (int i = 0; i < errors; i++) {
            int x = field.power(-field.at(exponents, i));
            int value = field.over(field.evaluate(evaluator, errors - 1, x), field.evaluate(derivative, errors - 1, x));
            int from = (field.at(exponents, i) - 2 * t) * size;
            // An unused position is never read, so it cannot be the one that is wrong.
            if (from >= 0 && from + 32 - Integer.numberOfLeadingZeros(value) > dataBits) {
                return false;
            }
            values |= (long) value << (size * i);
        }
        for (int i = 0; i < errors; i++) {
            int from = (field.at(exponents, i) - 2 * t) * size;
            if (from >= 0) {
                Bits.xor(data, from, field.at(values, i));
            }
        }
        return true;
    }
}
