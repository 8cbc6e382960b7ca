package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.internal.codec.TripleCode;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Three copies of the data, one above the other, and a vote on each bit. */
record VoterLogic(int bits) implements Logic {
    /** Returns whether a code stores such copies. The vectors show whether it decodes them by a vote too. */
    static boolean suits(Code code) {
        if (code.codewordBits() != 3 * code.dataBits() || code.symbolBits() != 1) {
            return false;
        }
        long[] data = Bits.random(new Random(1), code.dataBits());
        long[] own = code.newCodeword();
        long[] copies = code.newCodeword();
        code.encode(data, own);
        new TripleCode(code.dataBits()).encode(data, copies);
        return Arrays.equals(own, copies);
    }

    @Override
    public Code model() {
        return new TripleCode(bits);
    }

    @Override
    public int syndromeBits() {
        return Math.min(64, bits);
    }

    @Override
    public int mostFlips() {
        return bits;
    }

    @Override
    public List<int[]> errorsToTry() {
        return List.of();
    }

    @Override
    public String encoder() {
        return "  assign codeword = {3{data}};\n";
    }

    @Override
    public String decoder() {
        String top = "[" + (bits - 1) + ":0]";
        String folded = IntStream.range(0, Bits.groups(bits, 64))
                .mapToObj(part -> "disputed[" + (Math.min(bits, 64 * part + 64) - 1) + ":" + 64 * part + "]")
                .collect(Collectors.joining(" | "));
        return "  wire " + top + " a, b, c;\n"
                + "  assign {c, b, a} = codeword;\n"
                + "  wire " + top + " disputed = (a ^ b) | (a ^ c);\n"
                + "  assign data = (a & b) | (a & c) | (b & c);\n"
                + "  assign syndrome = " + folded + ";\n"
                + "  assign corrected = |disputed;\n"
                + "  assign uncorrectable = 1'b0;\n";
    }

    @Override
    public String corrections(CorrectionPorts ports) {
        int zeros = ports.countBits() - 1;
        String sum = IntStream.range(0, bits)
                .mapToObj(bit -> zeros == 0 ? "disputed[" + bit + "]" : "{" + zeros + "'b0, disputed[" + bit + "]}")
                .collect(Collectors.joining("\n      + "));
        return "  assign corrected_codeword = {3{data}};\n  assign corrected_bits = " + sum + ";\n";
    }
}
