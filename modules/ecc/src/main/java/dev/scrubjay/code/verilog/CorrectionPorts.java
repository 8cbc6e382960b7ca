package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Decoder;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The decoder's ports that it has only on request, and what they add to the templates.
 *
 * @param codewordBits the width of {@code corrected_codeword}
 * @param countBits the width of {@code corrected_bits} and {@code corrected_symbols}
 * @param symbolBits the size of a symbol. Where it is 1, there is no {@code corrected_symbols}
 */
record CorrectionPorts(int codewordBits, int countBits, int symbolBits) {
    /** The slots of the templates, as they are without these ports. */
    static final Map<String, String> EMPTY_SLOTS = slots(Map.of());

    static CorrectionPorts of(Code code, Logic logic) {
        int countBits = Math.max(1, 32 - Integer.numberOfLeadingZeros(logic.mostFlips()));
        return new CorrectionPorts(code.codewordBits(), countBits, code.symbolBits());
    }

    boolean countsSymbols() {
        return symbolBits > 1;
    }

    /** Returns the fields that a vector gains, from a decoder that has just decoded its word. */
    List<String> fields(Decoder decoder, long[] corrected) {
        List<String> fields = List.of(
                Bits.hex(corrected, codewordBits),
                Bits.hex(new long[] {decoder.correctedBits()}, countBits),
                Bits.hex(new long[] {decoder.correctedSymbols()}, countBits));
        return fields.subList(0, countsSymbols() ? 3 : 2);
    }

    /** Returns the text for each slot of the templates. */
    Map<String, String> slots() {
        Map<String, Integer> widths = new LinkedHashMap<>();
        widths.put("corrected_codeword", codewordBits);
        widths.put("corrected_bits", countBits);
        if (countsSymbols()) {
            widths.put("corrected_symbols", countBits);
        }
        return slots(widths);
    }

    private static Map<String, String> slots(Map<String, Integer> widths) {
        return Map.of(
                "morePorts", forEachPort(widths, ",\n  output wire [TOP:0] PORT"),
                "moreVectorBits", forEachPort(widths, " + FIELD"),
                "moreSignals", forEachPort(widths, "\n  wire [TOP:0] PORT;\n  reg [FIELD-1:0] want_PORT;"),
                "moreConnections", forEachPort(widths, ",\n      .PORT(PORT)"),
                "moreWanted", forEachPort(widths, ",\n          want_PORT"),
                "moreDifferences", forEachPort(widths, "\n          || PORT !== want_PORT[TOP:0]"),
                "moreDisplays",
                        forEachPort(widths, "\n          $display(\"  PORT is %h, expected %h\", PORT, want_PORT);"),
                "moreFields", forEachPort(widths, "\n// then PORT"));
    }

    /** Repeats a text with each port's name, its top bit, and its width in whole hexadecimal digits put in. */
    private static String forEachPort(Map<String, Integer> widths, String text) {
        return widths.entrySet().stream()
                .map(port -> text.replace("TOP", String.valueOf(port.getValue() - 1))
                        .replace("FIELD", String.valueOf(4 * Bits.groups(port.getValue(), 4)))
                        .replace("PORT", port.getKey()))
                .collect(Collectors.joining());
    }
}
