package dev.scrubjay.code.internal.family.preset;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.family.hamming.Unmatched;
import dev.scrubjay.input.InputException;
import java.util.List;

/**
 * {@code veer:32}: the code of the VeeR cores. The masks are those of rvecc_encode in design/lib/beh_lib.sv of
 * chipsalliance/Cores-VeeR-EL2 (Apache-2.0).
 */
public final class VeerFamily extends BuiltInFamily {
    private static final String MASKS = "56aaad5b 9b33366d e3c3c78e 03fc07f0 03fff800 fc000000 2da65cb7";

    /** Called by the service loader. */
    public VeerFamily() {
        super("veer", List.of("32"), Unmatched.KEY);
    }

    @Override
    public Code create(CodeParameters parameters) {
        if (parameters.dataBits() != 32) {
            throw new InputException("there is no preset of that width; use veer:32 or matrix:FILE");
        }
        return Preset.of("veer:32", MASKS, 0, parameters);
    }
}
