package dev.scrubjay.code.internal.spread;

import dev.scrubjay.code.internal.algebra.GaloisField;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size of a partial spread: subspaces of the syndromes, one for each cell, any two of which share only zero. Every
 * error in one cell then has a syndrome of its own.
 *
 * @param cellBits the dimension of each subspace
 * @param rows the dimension of the syndromes, which is the number of check bits
 * @param cells the number of subspaces
 */
public record SpreadShape(int cellBits, int rows, int cells) {
    /** Returns the shape with the fewest cells for that much data. Every bit that is not data is a check bit. */
    public static SpreadShape smallestFor(int dataBits, int cellBits) {
        for (int cells = Bits.groups(dataBits, cellBits) + 2; ; cells++) {
            SpreadShape shape = new SpreadShape(cellBits, cells * cellBits - dataBits, cells);
            if (cells <= shape.cellsOfKnownSpread() || StoredSpreads.find(shape).isPresent()) {
                return shape;
            }
        }
    }

    /** Returns how many subspaces {@link #knownSpread} gives. */
    private int cellsOfKnownSpread() {
        return ((1 << rows) - (1 << (cellBits + rows % cellBits))) / ((1 << cellBits) - 1) + 1;
    }

    /**
     * Returns a basis for each subspace of Beutelspacher's partial spread. It peels B rows off the top at a time: with
     * v any vector in the rows below, the subspace with the basis (unit vector i, x^i v) meets no other, because no
     * polynomial in x of degree below B maps a vector other than zero to zero.
     */
    List<int[]> knownSpread() {
        int lowest = cellBits + rows % cellBits;
        GaloisField lowestField = new GaloisField(lowest);
        GaloisField field = new GaloisField(cellBits);
        List<int[]> spread = new ArrayList<>();
        spread.add(IntStream.range(0, cellBits).map(i -> 1 << i).toArray());
        for (int below = lowest; below < rows; below += cellBits) {
            for (int v = 0; v < 1 << below; v++) {
                int[] basis = new int[cellBits];
                for (int i = 0; i < cellBits; i++) {
                    basis[i] = (1 << (below + i)) | lowestField.times(v & lowestField.order(), 1 << i);
                    for (int from = lowest; from < below; from += cellBits) {
                        basis[i] |= field.times((v >>> from) & field.order(), 1 << i) << from;
                    }
                }
                spread.add(basis);
            }
        }
        if (rows == 3 * cellBits) {
            spread.sort(Comparator.comparing(basis -> !isOnHyperoval(field, basis[0])));
        }
        return spread;
    }

    /** Of the points (1, a, a²), (0, 1, 0) and (0, 0, 1), no three are dependent: they detect any two wrong cells. */
    private boolean isOnHyperoval(GaloisField field, int point) {
        int middle = (point >>> cellBits) & field.order();
        return point >>> (2 * cellBits) == 0
                ? Integer.bitCount(point) == 1
                : (point & field.order()) == field.times(middle, middle);
    }

    /** Returns the vectors of a subspace other than zero. */
    static int[] span(int[] basis) {
        int[] all = new int[1 << basis.length];
        for (int i = 1; i < all.length; i++) {
            all[i] = all[i & (i - 1)] ^ basis[Integer.numberOfTrailingZeros(i)];
        }
        return Arrays.copyOfRange(all, 1, all.length);
    }
}
