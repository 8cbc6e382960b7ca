package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.linear.ParityCheck;
import java.util.Arrays;
import java.util.List;

/** {@code parity:K,ways=N}: even parity over each class of positions modulo N, check bits included. */
public final class ParityFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public ParityFamily() {
        super("parity", List.of("32", "32,ways=4"), "ways");
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        int ways = parameters
                .number("ways", 1, Math.min(dataBits, ParityCheck.MAX_CHECK_BITS))
                .orElse(1);
        long[] columns = new long[dataBits + ways];
        Arrays.setAll(columns, position -> 1L << (position % ways));
        Traits traits = ways == 1
                ? new Traits("parity:" + dataBits, "detects any odd number of bits", Strength.bits(0, 1))
                : new Traits(
                        "parity:" + dataBits + ",ways=" + ways,
                        "detects any error within " + ways + " adjacent bits",
                        Strength.bits(0, 1));
        return LinearCode.correcting(
                traits, ParityCheck.dataFirst(columns, dataBits, 0).reduced(), List.of());
    }
}
