package dev.scrubjay.code.internal.family.cell;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code ip-daec:K}: data fills the cells from bit 0, the locating check bits take the low and middle bits after it,
 * and IP takes the first free top bit. At K = 32 the matrix is the published one.
 */
public final class IpDaecFamily extends BuiltInFamily {
    /** The published columns of the low and middle bit of each cell, as P1 to P6. The last three cells are ours. */
    private static final List<String> PUBLISHED = List.of(
            "010011 111100",
            "100011 111000",
            "111101 001010",
            "001101 010010",
            "010101 110010",
            "100101 100010",
            "011001 101100",
            "110001 011100",
            "010001 010100",
            "111001 100100",
            "100001 101000",
            "100000 010000",
            "001000 000100",
            "000010 000001");

    /** Called by the service loader. */
    public IpDaecFamily() {
        super("ip-daec", List.of("32", "64"));
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        for (int rows = IpDaec.FEWEST_ROWS; ; rows++) {
            int[] locatorsAt = IntStream.iterate(dataBits, at -> at + 1)
                    .filter(at -> at % IpDaec.CELL != 2)
                    .limit(rows)
                    .toArray();
            int cells = locatorsAt[rows - 1] / IpDaec.CELL + 1;
            if (cells <= IpDaec.pairs(rows).size()) {
                return IpDaec.code(
                        "ip-daec:" + dataBits,
                        dataBits == 32 ? published() : IpDaec.assign(cells, locatorsAt),
                        ParityCheck.range(0, dataBits),
                        locatorsAt,
                        dataBits / IpDaec.CELL * IpDaec.CELL + 2);
            }
        }
    }

    private static List<long[]> published() {
        return PUBLISHED.stream()
                .map(cell -> Arrays.stream(cell.split(" ", -1))
                        .mapToLong(column -> Long.reverse(Long.parseLong(column, 2)) >>> (64 - column.length()))
                        .toArray())
                .toList();
    }
}
