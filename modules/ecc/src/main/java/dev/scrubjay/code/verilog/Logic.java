package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.internal.Bits;
import dev.scrubjay.code.internal.LinearCode;
import dev.scrubjay.code.internal.ParityCheck;
import dev.scrubjay.code.internal.SyndromeTable;
import dev.scrubjay.code.internal.TripleCode;
import dev.scrubjay.input.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bodies of an encoder and a decoder.
 *
 * @param syndromeBits the width of the decoder's syndrome port, at least 1
 * @param encoder statements that drive {@code codeword} from {@code data}
 * @param decoder statements that drive {@code data}, {@code syndrome} and the two flags from {@code codeword}
 */
record Logic(int syndromeBits, String encoder, String decoder) {
    private static final int MAX_PATTERNS = 20_000;
    private static final int TERMS_PER_LINE = 12;

    static Logic of(Code code) {
        if (code instanceof TripleCode) {
            return voter(code.dataBits());
        } else if (!(code instanceof LinearCode)) {
            throw new InputException(code.name() + " comes from a plug-in, whose matrix is not known; if it is linear,"
                    + " write its masks to a file and export matrix:FILE");
        }
        LinearCode linear = (LinearCode) code;
        SyndromeTable table = linear.table()
                .filter(found -> found.patterns().size() <= MAX_PATTERNS)
                .orElseThrow(() -> new InputException(code.name() + " corrects too many patterns for a decoder that"
                        + " matches each syndrome; use a smaller t or fewer data bits, as in bch:64,t=2"));
        ParityCheck matrix = linear.matrix();
        return new Logic(
                Math.max(1, matrix.checkBits()), encoder(linear), syndrome(linear) + correction(matrix, table));
    }

    private static String encoder(LinearCode code) {
        ParityCheck matrix = code.matrix();
        String[] sources = new String[matrix.codewordBits()];
        Arrays.fill(sources, "1'b0;  // unused");
        for (int bit = 0; bit < matrix.dataBits(); bit++) {
            sources[matrix.dataAt(bit)] = "data[" + bit + "];";
        }
        for (int check = 0; check < matrix.checkBits(); check++) {
            long own = 1L << check;
            IntStream feeding = IntStream.range(0, matrix.dataBits()).filter(bit -> (matrix.checksOf(bit) & own) != 0);
            sources[matrix.checkAt(check)] = parity("data", matrix.dataBits(), feeding, (matrix.invert() & own) != 0)
                    + ";  // " + code.checkName(check);
        }
        return IntStream.range(0, sources.length)
                .mapToObj(at -> "  assign codeword[" + at + "] = " + sources[at] + "\n")
                .collect(Collectors.joining());
    }

    private static String syndrome(LinearCode code) {
        ParityCheck matrix = code.matrix();
        StringBuilder text = new StringBuilder(matrix.checkBits() == 0 ? "  assign syndrome = 1'b0;\n" : "");
        for (int row = 0; row < matrix.checkBits(); row++) {
            boolean inverted = (matrix.offset() >>> row & 1) != 0;
            String tree = parity("codeword", matrix.codewordBits(), Arrays.stream(matrix.row(row)), inverted);
            text.append("  assign syndrome[" + row + "] = " + tree + ";  // " + code.checkName(row) + "\n");
        }
        return text.toString();
    }

    private static String correction(ParityCheck matrix, SyndromeTable table) {
        StringBuilder text =
                new StringBuilder("\n  // One match for each correctable error, named after its codeword bits.\n");
        List<List<String>> byPosition = Stream.<List<String>>generate(ArrayList::new)
                .limit(matrix.codewordBits())
                .toList();
        List<String> matches = new ArrayList<>();
        for (int[] pattern : table.patterns().stream().sorted(Arrays::compare).toList()) {
            String wire = Arrays.stream(pattern).mapToObj(at -> "_" + at).collect(Collectors.joining("", "e", ""));
            text.append("  wire " + wire + " = syndrome == " + literal(matrix.checkBits(), matrix.syndromeOf(pattern))
                    + ";\n");
            matches.add(wire);
            Arrays.stream(pattern).forEach(at -> byPosition.get(at).add(wire));
        }
        text.append('\n');
        for (int bit = 0; bit < matrix.dataBits(); bit++) {
            List<String> wires = byPosition.get(matrix.dataAt(bit));
            text.append("  assign data[" + bit + "] = codeword[" + matrix.dataAt(bit) + "]"
                    + (wires.isEmpty() ? "" : " ^ " + any(wires)) + ";\n");
        }
        String corrected = table.trustedParity() == 0
                ? any(matches)
                : "^(syndrome & " + literal(matrix.checkBits(), table.trustedParity()) + ")";
        return text + "\n  assign corrected = " + corrected + ";\n  assign uncorrectable = (|syndrome) & ~corrected;\n";
    }

    private static Logic voter(int bits) {
        String top = "[" + (bits - 1) + ":0]";
        String folded = IntStream.range(0, Bits.groups(bits, 64))
                .mapToObj(part -> "disputed[" + (Math.min(bits, 64 * part + 64) - 1) + ":" + 64 * part + "]")
                .collect(Collectors.joining(" | "));
        String decoder = "  wire " + top + " a, b, c;\n"
                + "  assign {c, b, a} = codeword;\n"
                + "  wire " + top + " disputed = (a ^ b) | (a ^ c);\n"
                + "  assign data = (a & b) | (a & c) | (b & c);\n"
                + "  assign syndrome = " + folded + ";\n"
                + "  assign corrected = |disputed;\n"
                + "  assign uncorrectable = 1'b0;\n";
        return new Logic(Math.min(64, bits), "  assign codeword = {3{data}};\n", decoder);
    }

    private static String parity(String signal, int width, IntStream bits, boolean inverted) {
        long[] mask = new long[Bits.groups(width, 64)];
        bits.forEach(bit -> Bits.flip(mask, bit));
        return (inverted ? "~^(" : "^(") + signal + " & " + width + "'h" + Bits.hex(mask, width) + ")";
    }

    private static String literal(int width, long value) {
        return width + "'h" + Bits.hex(new long[] {value}, width);
    }

    private static String any(List<String> wires) {
        if (wires.size() <= 1) {
            return wires.isEmpty() ? "1'b0" : wires.get(0);
        }
        StringBuilder text = new StringBuilder("(|{" + wires.get(0));
        for (int i = 1; i < wires.size(); i++) {
            text.append(i % TERMS_PER_LINE == 0 ? ",\n      " : ", ").append(wires.get(i));
        }
        return text + "})";
    }
}
