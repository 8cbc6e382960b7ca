package dev.scrubjay.code.internal.family.hamming;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import java.util.List;

/** {@code hamming:K,parity=even|odd}: Hamming's positional code. */
public final class HammingFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public HammingFamily() {
        super("hamming", List.of("32"), "parity");
    }

    @Override
    public Code create(CodeParameters parameters) {
        Positional layout = Positional.of(parameters, Positional.Overall.ABSENT);
        ParityCheck matrix = layout.matrix();
        return LinearCode.correcting(
                layout.traits(name(), "", Strength.bits(1, 1)), matrix, Patterns.bits(matrix.codewordBits(), 1));
    }
}
