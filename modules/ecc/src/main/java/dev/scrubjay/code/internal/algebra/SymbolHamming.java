package dev.scrubjay.code.internal.algebra;

import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.ArrayList;
import java.util.List;

/** The Hamming code over GF(2^B): no column is a multiple of another, so any one wrong symbol is corrected. */
public final class SymbolHamming {
    private SymbolHamming() {}

    /** Returns the matrix with the fewest check symbols. Its data columns are the smallest that lead with 1. */
    public static ParityCheck matrix(GaloisField field, int dataBits) {
        int size = field.bits();
        int dataSymbols = Bits.groups(dataBits, size);
        List<Long> columns = new ArrayList<>();
        int rows = 1;
        for (; columns.size() < dataSymbols; rows++) {
            long lead = 1L << (size * rows);
            for (long rest = 1; rest < lead && columns.size() < dataSymbols; rest++) {
                columns.add(lead | rest);
            }
        }
        for (int row = 0; row < rows; row++) {
            columns.add(1L << (size * row));
        }
        return SymbolMatrix.expand(field, dataBits, rows, columns::get);
    }
}
