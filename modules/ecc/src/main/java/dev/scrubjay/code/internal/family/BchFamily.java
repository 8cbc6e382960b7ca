package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.LinearCode;
import dev.scrubjay.code.internal.ParityCheck;
import dev.scrubjay.code.internal.Patterns;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.SyndromeTable;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.algebra.Bch;
import dev.scrubjay.input.InputException;
import java.util.List;

/** {@code bch:K,t=T,extended=true|false}: shortened binary BCH codes. */
public final class BchFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public BchFamily() {
        super("bch", List.of("32,t=2", "64,t=2,extended=true"), "t", "extended");
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        int t = parameters
                .number("t", 1, 4)
                .orElseThrow(() ->
                        new InputException("say how many bits it corrects, 1 to 4, as in bch:" + dataBits + ",t=2"));
        boolean extended = parameters.flag("extended");
        Bch bch = Bch.of(dataBits, t, extended);
        ParityCheck matrix = bch.matrix();
        Traits traits = new Traits(
                "bch:" + dataBits + ",t=" + t + (extended ? ",extended=true" : ""),
                Strength.bits(t, extended ? t + 1 : t));
        return Patterns.count(matrix.codewordBits(), 1, t) <= SyndromeTable.PREFERRED_SIZE
                ? LinearCode.correcting(traits, matrix, Patterns.bits(matrix.codewordBits(), t))
                : LinearCode.of(traits, matrix, bch);
    }
}
