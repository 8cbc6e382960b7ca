package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.linear.ParityCheck;
import java.util.List;

/** {@code none:K}: data stored bare. */
public final class NoneFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public NoneFamily() {
        super("none", List.of("32"));
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.longDataBits();
        ParityCheck matrix = ParityCheck.withIdentity(new long[dataBits], 0, 0);
        return LinearCode.correcting(
                new Traits("none:" + dataBits, "detects nothing", Strength.bits(0, 0)), matrix, List.of());
    }
}
