package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.codec.TripleCode;
import java.util.List;

/** {@code tmr:K}: triple modular redundancy. */
public final class TmrFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public TmrFamily() {
        super("tmr", List.of("32"));
    }

    @Override
    public Code create(CodeParameters parameters) {
        return new TripleCode(parameters.dataBits());
    }
}
