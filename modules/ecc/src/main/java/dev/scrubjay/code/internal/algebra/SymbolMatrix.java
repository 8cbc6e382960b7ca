package dev.scrubjay.code.internal.algebra;

import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.function.IntToLongFunction;

/** Turns a matrix over GF(2^B) into one over bits. Symbols start at multiples of B, data first. */
final class SymbolMatrix {
    private SymbolMatrix() {}

    /** Takes each symbol's column as packed elements. Where data does not fill its last symbol, the rest is unused. */
    static ParityCheck expand(GaloisField field, int dataBits, int checkSymbols, IntToLongFunction columnOf) {
        int size = field.bits();
        int firstCheck = Bits.groups(dataBits, size) * size;
        long[] columns = new long[firstCheck + checkSymbols * size];
        for (int position = 0; position < columns.length; position++) {
            if (position < dataBits || position >= firstCheck) {
                columns[position] = field.scale(columnOf.applyAsLong(position / size), 1 << (position % size));
            }
        }
        return new ParityCheck(
                columns, ParityCheck.range(0, dataBits), ParityCheck.range(firstCheck, columns.length), 0);
    }
}
