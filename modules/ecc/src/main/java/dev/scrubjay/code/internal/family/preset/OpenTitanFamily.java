package dev.scrubjay.code.internal.family.preset;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.family.hamming.Unmatched;
import dev.scrubjay.input.InputException;
import java.util.List;

/**
 * {@code opentitan:32|64,inverted=true|false}: the codes of lowRISC's OpenTitan and Ibex. The masks are those of
 * prim_secded_39_32_enc.sv, prim_secded_72_64_enc.sv and their inv variants in lowRISC/opentitan (Apache-2.0).
 */
public final class OpenTitanFamily extends BuiltInFamily {
    private static final String MASKS_32 = "2606bd25 deba8050 413d89aa 31234ed1 c2c1323b 2dcc624c 98505586";
    private static final String MASKS_64 = "b9000000001fffff 5e00000fffe0003f 67003ff003e007c1 cd0fc0f03c207842"
            + " b671c711c4438884 b5b65926488c9108 cbdaaa4a91152210 7aed348d221a4420";

    /** Called by the service loader. */
    public OpenTitanFamily() {
        super("opentitan", List.of("32", "32,inverted=true", "64"), "inverted", Unmatched.KEY);
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        if (dataBits != 32 && dataBits != 64) {
            throw new InputException("there is no preset of that width; use opentitan:32, opentitan:64 or matrix:FILE");
        }
        boolean inverted = parameters.flag("inverted");
        long invert = dataBits == 32 ? 0x2a : 0xaa;
        String stem = "opentitan:" + dataBits + (inverted ? ",inverted=true" : "");
        return Preset.of(stem, dataBits == 32 ? MASKS_32 : MASKS_64, inverted ? invert : 0, parameters);
    }
}
