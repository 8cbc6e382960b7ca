package dev.scrubjay.code.internal.family.cell;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.code.internal.spread.SpreadMatrix;
import dev.scrubjay.code.internal.spread.SpreadSearch;
import dev.scrubjay.code.internal.spread.SpreadShape;
import java.util.List;

/** {@code scc:K,cell=B}: corrects any error in one cell of 2 to 4 bits, in the fewest cells. */
public final class SingleCellFamily extends BuiltInFamily {
    private static final int USUAL_CELL_BITS = 3;

    /** Called by the service loader. */
    public SingleCellFamily() {
        super("scc", List.of("32", "64", "64,cell=2"), "cell");
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        int cellBits = parameters.number("cell", 2, 4).orElse(USUAL_CELL_BITS);
        SpreadShape shape = SpreadShape.smallestFor(dataBits, cellBits);
        ParityCheck matrix = SpreadMatrix.of(shape, SpreadSearch.best(shape));
        String name = name(dataBits, cellBits);
        Traits traits = new Traits(
                        name, "corrects any error in one " + cellBits + "-bit cell", Strength.symbols(cellBits, 1))
                .forCells(cellBits)
                .warning((bitsPerCell, map) -> cellBits % bitsPerCell == 0
                        ? List.of()
                        : List.of(name + " is made for " + cellBits
                                + "-bit cells, and does not correct every error in one " + bitsPerCell
                                + "-bit cell; use " + name(dataBits, bitsPerCell)));
        return LinearCode.correcting(traits, matrix, Patterns.symbols(matrix.codewordBits(), cellBits, 1));
    }

    private static String name(int dataBits, int cellBits) {
        return "scc:" + dataBits + (cellBits == USUAL_CELL_BITS ? "" : ",cell=" + cellBits);
    }
}
