package dev.scrubjay.code.internal.family.hamming;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import java.util.List;

/** {@code secded:K,parity=even|odd,overall=last|first}: Hamming's positional code with overall parity. */
public final class SecdedFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public SecdedFamily() {
        super("secded", List.of("32", "64"), "parity", "overall", Unmatched.KEY);
    }

    @Override
    public Code create(CodeParameters parameters) {
        boolean first = parameters.choice("overall", "last", "first").equals("first");
        Positional layout = Positional.of(parameters, first ? Positional.Overall.FIRST : Positional.Overall.LAST);
        Unmatched unmatched = Unmatched.of(parameters);
        ParityCheck matrix = layout.matrix();
        return LinearCode.of(
                layout.traits(name(), unmatched.suffix(), Strength.SEC_DED), matrix, unmatched.singleErrors(matrix));
    }
}
