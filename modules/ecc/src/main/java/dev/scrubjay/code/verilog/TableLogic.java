package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import dev.scrubjay.ecc.internal.spi.Bits;
import dev.scrubjay.input.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** XOR trees for a parity-check matrix, and a decoder that matches the syndrome of each correctable error. */
final class TableLogic implements Logic {
    private static final int MAX_SWEPT_SYNDROME_BITS = 10;
    private static final int TERMS_PER_LINE = 12;

    private final ParityCheckMatrix offered;
    private final ParityCheck matrix;
    private final SyndromeTable table;

    /** The correctable errors, in the order of their positions. */
    private final List<int[]> errors;

    private TableLogic(Code code, ParityCheckMatrix offered, List<int[]> correctable) {
        this.offered = offered;
        matrix = new ParityCheck(
                IntStream.range(0, code.codewordBits())
                        .mapToLong(offered::column)
                        .toArray(),
                IntStream.range(0, code.dataBits()).map(offered::dataAt).toArray(),
                IntStream.range(0, code.checkBits()).map(offered::checkAt).toArray(),
                offered.offset());
        errors = correctable.stream()
                .map(error -> Arrays.stream(error).sorted().toArray())
                .sorted(Arrays::compare)
                .toList();
        table = new SyndromeTable(matrix, errors, offered.trustedRows());
    }

    static TableLogic of(Code code, ParityCheckMatrix offered, List<int[]> correctable) {
        try {
            TableLogic logic = new TableLogic(code, offered, correctable);
            // The model's tables reach every position and column, so a fault in any shows here.
            logic.model();
            return logic;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException("the matrix that " + code.name() + " gives is faulty: " + e.getMessage(), e);
        }
    }

    @Override
    public Code model() {
        return LinearCode.of(new Traits("model", "", Strength.bits(0, 0)), matrix, table);
    }

    @Override
    public int syndromeBits() {
        return Math.max(1, matrix.checkBits());
    }

    @Override
    public int mostFlips() {
        return errors.stream().mapToInt(error -> error.length).max().orElse(0);
    }

    @Override
    public List<int[]> errorsToTry() {
        List<int[]> all = new ArrayList<>(table.patterns());
        all.removeIf(error -> error.length == 1);
        // The check bits' columns are a basis, so their subsets give each syndrome once.
        int subsets = matrix.checkBits() <= MAX_SWEPT_SYNDROME_BITS ? 1 << matrix.checkBits() : 0;
        for (int subset = 1; subset < subsets; subset++) {
            all.add(BitSet.valueOf(new long[] {subset}).stream()
                    .map(matrix::checkAt)
                    .toArray());
        }
        return all;
    }

    @Override
    public String encoder() {
        String[] sources = new String[matrix.codewordBits()];
        Arrays.fill(sources, "1'b0;  // unused");
        for (int bit = 0; bit < matrix.dataBits(); bit++) {
            sources[matrix.dataAt(bit)] = "data[" + bit + "];";
        }
        for (int check = 0; check < matrix.checkBits(); check++) {
            long own = 1L << check;
            IntStream feeding = IntStream.range(0, matrix.dataBits()).filter(bit -> (matrix.checksOf(bit) & own) != 0);
            sources[matrix.checkAt(check)] = parity("data", matrix.dataBits(), feeding, (matrix.invert() & own) != 0)
                    + ";  // " + checkName(check);
        }
        return IntStream.range(0, sources.length)
                .mapToObj(at -> "  assign codeword[" + at + "] = " + sources[at] + "\n")
                .collect(Collectors.joining());
    }

    @Override
    public String decoder() {
        StringBuilder text = new StringBuilder(matrix.checkBits() == 0 ? "  assign syndrome = 1'b0;\n" : "");
        for (int row = 0; row < matrix.checkBits(); row++) {
            boolean inverted = (matrix.offset() >>> row & 1) != 0;
            String tree = parity("codeword", matrix.codewordBits(), Arrays.stream(matrix.row(row)), inverted);
            text.append("  assign syndrome[" + row + "] = " + tree + ";  // " + checkName(row) + "\n");
        }
        text.append("\n  // One match for each correctable error, named after its codeword bits.\n");
        for (int[] error : errors) {
            text.append("  wire " + wire(error) + " = syndrome == " + literal(matrix.syndromeOf(error)) + ";\n");
        }
        text.append('\n');
        for (int bit = 0; bit < matrix.dataBits(); bit++) {
            text.append("  assign data[" + bit + "] = " + mended(matrix.dataAt(bit)) + ";\n");
        }
        String corrected =
                table.trustedParity() == 0 ? any(errors) : "^(syndrome & " + literal(table.trustedParity()) + ")";
        return text + "\n  assign corrected = " + corrected + ";\n  assign uncorrectable = (|syndrome) & ~corrected;\n";
    }

    @Override
    public String corrections(CorrectionPorts ports) {
        int[] dataBit = matrix.dataBitByPosition();
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < dataBit.length; at++) {
            String source =
                    dataBit[at] >= 0 ? "data[" + dataBit[at] + "]" : matrix.column(at) == 0 ? "1'b0" : mended(at);
            text.append("  assign corrected_codeword[" + at + "] = " + source + ";\n");
        }
        text.append(count("corrected_bits", ports.countBits(), error -> error.length));
        if (ports.countsSymbols()) {
            text.append(count("corrected_symbols", ports.countBits(), error -> (int) Arrays.stream(error)
                    .map(at -> at / ports.symbolBits())
                    .distinct()
                    .count()));
        }
        return text.toString();
    }

    /** At most one error matches, so each bit of a count is the OR of the matches whose count has that bit. */
    private String count(String port, int width, ToIntFunction<int[]> countOf) {
        return IntStream.range(0, width)
                .mapToObj(bit -> "  assign " + port + "[" + bit + "] = "
                        + any(errors.stream()
                                .filter(error -> (countOf.applyAsInt(error) >>> bit & 1) != 0)
                                .toList())
                        + ";\n")
                .collect(Collectors.joining());
    }

    private String mended(int position) {
        List<int[]> flipping = errors.stream()
                .filter(error -> Arrays.binarySearch(error, position) >= 0)
                .toList();
        return "codeword[" + position + "]" + (flipping.isEmpty() ? "" : " ^ " + any(flipping));
    }

    /** A plug-in's name for a check bit must not end the comment that holds it. */
    private String checkName(int checkBit) {
        return offered.checkName(checkBit).replaceAll("[^ -~]", "?");
    }

    private static String wire(int[] error) {
        return Arrays.stream(error).mapToObj(at -> "_" + at).collect(Collectors.joining("", "e", ""));
    }

    private static String parity(String signal, int width, IntStream bits, boolean inverted) {
        long[] mask = new long[Bits.groups(width, 64)];
        bits.forEach(bit -> Bits.flip(mask, bit));
        return (inverted ? "~^(" : "^(") + signal + " & " + width + "'h" + Bits.hex(mask, width) + ")";
    }

    private String literal(long syndrome) {
        return matrix.checkBits() + "'h" + Bits.hex(new long[] {syndrome}, matrix.checkBits());
    }

    private static String any(List<int[]> matches) {
        if (matches.size() <= 1) {
            return matches.isEmpty() ? "1'b0" : wire(matches.get(0));
        }
        StringBuilder text = new StringBuilder("(|{" + wire(matches.get(0)));
        for (int i = 1; i < matches.size(); i++) {
            text.append(i % TERMS_PER_LINE == 0 ? ",\n      " : ", ").append(wire(matches.get(i)));
        }
        return text + "})";
    }
}
