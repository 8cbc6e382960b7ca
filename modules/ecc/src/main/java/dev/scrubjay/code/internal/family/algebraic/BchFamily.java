package dev.scrubjay.code.internal.family.algebraic;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.bch.Bch;
import dev.scrubjay.code.internal.bch.BchCorrector;
import dev.scrubjay.code.internal.bch.LongBchCode;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import dev.scrubjay.input.InputException;
import java.util.List;

/** {@code bch:K,t=T,extended=true|false}: shortened binary BCH codes. */
public final class BchFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public BchFamily() {
        super("bch", List.of("32,t=2", "64,t=2,extended=true", "8192,t=40"), "t", "extended");
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.longDataBits();
        int t = parameters
                .number("t", 1, Bch.MAX_T)
                .orElseThrow(() -> new InputException(
                        "say how many bits it corrects, 1 to " + Bch.MAX_T + ", as in bch:" + dataBits + ",t=2"));
        boolean extended = parameters.flag("extended");
        Bch bch = Bch.of(dataBits, t, extended);
        Traits traits = new Traits(
                "bch:" + dataBits + ",t=" + t + (extended ? ",extended=true" : ""),
                Strength.bits(t, extended ? t + 1 : t));
        if (dataBits > Code.MAX_DATA_BITS || bch.checkBits() > ParityCheck.MAX_CHECK_BITS) {
            return new LongBchCode(traits, bch);
        }
        ParityCheck matrix = bch.matrix();
        return Patterns.count(matrix.codewordBits(), 1, t) <= SyndromeTable.PREFERRED_SIZE
                ? LinearCode.correcting(traits, matrix, Patterns.bits(matrix.codewordBits(), t))
                : LinearCode.of(traits, matrix, new BchCorrector(bch));
    }
}
