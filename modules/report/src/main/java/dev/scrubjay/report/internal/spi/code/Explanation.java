package dev.scrubjay.report.internal.spi.code;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.Bits;
import dev.scrubjay.code.internal.Diagnosis;
import dev.scrubjay.code.internal.LinearCode;
import dev.scrubjay.code.internal.ParityCheck;
import dev.scrubjay.code.internal.TripleCode;
import dev.scrubjay.code.internal.WordText;
import dev.scrubjay.report.internal.spi.TextTable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One word, bit by bit: positions, cells, parity sets, the syndrome and what the decoder blames. */
record Explanation(Code code, Diagnosis word, WordStyle style) {
    String text(boolean encoding) {
        StringBuilder text = new StringBuilder(grid());
        if (code instanceof LinearCode linear && linear.checkBits() > 0) {
            text.append('\n').append(sets(linear, encoding));
        }
        if (!encoding) {
            text.append('\n').append(syndrome()).append(verdict());
        }
        return text.toString();
    }

    private int position(int bit) {
        return bit + (code instanceof LinearCode linear ? linear.firstPosition() : 0);
    }

    private String grid() {
        long[] received = word.received();
        List<Integer> blamed = word.blamed();
        int cell = style.bitsPerCell();
        BitGrid grid = new BitGrid();
        if (cell > 1) {
            grid.add("cell", bit -> bit % cell == 0 ? String.valueOf(bit / cell) : "");
            grid.add("level", bit -> bit % cell == 0 ? String.valueOf(level(received, bit / cell)) : "");
        }
        grid.add("position", bit -> String.valueOf(position(bit)));
        grid.add("holds", roles()::get);
        grid.add("value", bit -> String.valueOf(Bits.bit(received, bit)));
        for (int row = 0; code instanceof LinearCode linear && row < linear.checkBits(); row++) {
            long own = 1L << row;
            grid.add(
                    "set " + linear.checkName(row),
                    bit -> (linear.matrix().column(bit) & own) != 0 ? String.valueOf(Bits.bit(received, bit)) : ".");
        }
        if (!blamed.isEmpty()) {
            grid.add("blamed", bit -> blamed.contains(bit) ? "^" : "");
        }
        return grid.draw(code.codewordBits(), style);
    }

    /** Any code shows where its data lies through what it extracts from a single one. */
    private List<String> roles() {
        List<String> roles = new ArrayList<>();
        long[] data = code.newData();
        for (int bit = 0; bit < code.codewordBits(); bit++) {
            code.extract(Bits.toWord(BigInteger.ONE.shiftLeft(bit), code.codewordBits()), data);
            BigInteger moved = Bits.toNumber(data);
            String other =
                    code instanceof TripleCode ? "d" + bit % code.dataBits() : code instanceof LinearCode ? "-" : "?";
            roles.add(moved.bitCount() == 1 ? "d" + moved.getLowestSetBit() : other);
        }
        for (int check = 0; code instanceof LinearCode linear && check < linear.checkBits(); check++) {
            roles.set(linear.matrix().checkAt(check), linear.checkName(check));
        }
        return roles;
    }

    private static String parity(long ones) {
        return (ones & 1) == 0 ? "even" : "odd";
    }

    private String sets(LinearCode linear, boolean encoding) {
        ParityCheck matrix = linear.matrix();
        long[] received = word.received();
        TextTable table = new TextTable(List.of("set", "ones", "must be", encoding ? "check bit" : "syndrome bit"));
        for (int row = 0; row < matrix.checkBits(); row++) {
            int ones = Arrays.stream(matrix.row(row))
                    .map(bit -> Bits.bit(received, bit))
                    .sum();
            long last = encoding ? Bits.bit(received, matrix.checkAt(row)) : word.syndrome() >>> row & 1;
            table.add(List.of(
                    linear.checkName(row),
                    String.valueOf(ones),
                    parity(matrix.offset() >>> row),
                    String.valueOf(last)));
        }
        return table.toString();
    }

    private String syndrome() {
        if (code instanceof LinearCode linear && linear.checkBits() > 0) {
            int rows = linear.checkBits();
            return "The syndrome, from " + linear.checkName(rows - 1) + " down to " + linear.checkName(0) + ", is "
                    + WordText.binary(new long[] {word.syndrome()}, rows, false) + ".\n";
        }
        return "The syndrome is 0x" + Long.toHexString(word.syndrome()) + ".\n";
    }

    private String verdict() {
        if (word.status() == Status.CLEAN) {
            return "Clean: the decoder sees no error.\n";
        } else if (word.status() == Status.UNCORRECTABLE) {
            return "Uncorrectable: no error that the code corrects has this syndrome. The data is as it was read.\n";
        } else if (word.blamed().isEmpty()) {
            return "Called corrected, though the syndrome blames no bit. The data is as it was read.\n";
        }
        List<String> roles = roles();
        long[] mended = word.received();
        word.blamed().forEach(bit -> Bits.flip(mended, bit));
        String positions = word.blamed().stream()
                .map(bit -> "position " + position(bit) + " (" + roles.get(bit) + ")")
                .collect(Collectors.joining(", "));
        String cells = word.blamed().stream()
                .filter(bit -> style.bitsPerCell() > 1)
                .map(bit -> bit / style.bitsPerCell())
                .distinct()
                .map(cell -> "It moves cell " + cell + " from level " + level(word.received(), cell) + " back to level "
                        + level(mended, cell) + ".\n")
                .collect(Collectors.joining());
        return "Corrected: the decoder flips " + positions + ".\n" + cells;
    }

    private int level(long[] codeword, int cell) {
        return style.levelMap().levelOf((int) Bits.field(codeword, cell * style.bitsPerCell(), style.bitsPerCell()));
    }
}
