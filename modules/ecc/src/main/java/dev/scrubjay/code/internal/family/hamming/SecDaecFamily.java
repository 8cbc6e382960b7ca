package dev.scrubjay.code.internal.family.hamming;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.algebra.GaloisField;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import java.util.Arrays;
import java.util.List;

/**
 * {@code sec-daec:K}: Abramson's code, shortened. Column i is α^i under a one. Single errors keep that one; adjacent
 * pairs lose it and leave α^i (1 + α), which differs for every i.
 */
public final class SecDaecFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public SecDaecFamily() {
        super("sec-daec", List.of("32", "64"));
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        int m = Positional.checkBitsFor(dataBits + 1);
        // Both need 2^m >= K + m + 2: the field has 2^m - 1 powers, for K + m + 1 columns.
        GaloisField field = new GaloisField(m);
        long[] columns = new long[dataBits + m + 1];
        Arrays.setAll(columns, position -> (1L << m) | field.power(position));
        return LinearCode.correcting(
                new Traits("sec-daec:" + dataBits, "corrects 1 bit or 2 adjacent bits", Strength.bits(1, 1)),
                ParityCheck.dataFirst(columns, dataBits, 0).reduced(),
                Patterns.adjacent(columns.length, 2));
    }
}
