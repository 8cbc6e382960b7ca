package dev.scrubjay.code.internal.family.cell;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code ip-daec-packed:K}: the locating check bits take the low and middle bits of the last cells, IP the top bit of
 * the first of those cells, and data every other position from bit 0 up. What is left over is top bits.
 */
public final class PackedIpDaecFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public PackedIpDaecFamily() {
        super("ip-daec-packed", List.of("32", "64"));
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        int rows = IpDaec.FEWEST_ROWS;
        while (Bits.groups(dataBits + rows + 1, IpDaec.CELL)
                > IpDaec.pairs(rows).size()) {
            rows++;
        }
        int cells = Bits.groups(dataBits + rows + 1, IpDaec.CELL);
        int firstCheckCell = IpDaec.CELL * (cells - Bits.groups(rows, 2));
        int firstCheck = firstCheckCell + rows % 2;
        int parityAt = firstCheckCell + 2;
        int[] locatorsAt = IntStream.range(firstCheck, IpDaec.CELL * cells)
                .filter(at -> at % IpDaec.CELL != 2)
                .toArray();
        int[] dataAt = IntStream.range(0, IpDaec.CELL * cells)
                .filter(at -> at < firstCheck || (at % IpDaec.CELL == 2 && at != parityAt))
                .limit(dataBits)
                .toArray();
        return IpDaec.code(
                "ip-daec-packed:" + dataBits, IpDaec.assign(cells, locatorsAt), dataAt, locatorsAt, parityAt);
    }
}
