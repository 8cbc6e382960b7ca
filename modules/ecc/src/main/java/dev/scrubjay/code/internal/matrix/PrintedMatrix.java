package dev.scrubjay.code.internal.matrix;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.internal.linear.Basis;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.input.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A parity-check or generator matrix as papers print it. The leftmost column is codeword bit 0. */
final class PrintedMatrix {
    private PrintedMatrix() {}

    static UserMatrix parse(String text, CheckColumns checks) {
        ZeroOneRows printed = ZeroOneRows.parse(text);
        List<String> rows = printed.rows();
        int length = rows.get(0).length();
        boolean generator = printed.label().equals("G");
        int checkBits = generator ? length - rows.size() : rows.size();
        String shape = rows.size() + " rows of " + length + " digits";
        if (rows.size() >= length) {
            throw new InputException("it has " + shape + "; write a column for each codeword bit, not a row");
        } else if (printed.label().isEmpty() && 2 * rows.size() > length) {
            throw new InputException(
                    "with " + shape + " it could be a generator or a parity-check matrix; write G = or H = before it");
        } else if (checkBits > ParityCheck.MAX_CHECK_BITS || length - checkBits > Code.MAX_DATA_BITS) {
            throw new InputException("its " + shape + " are too many; a code has at most " + Code.MAX_DATA_BITS
                    + " data bits and " + ParityCheck.MAX_CHECK_BITS + " check bits");
        }
        List<String> warnings = new ArrayList<>(printed.warnings());
        if (printed.label().isEmpty() && 2 * rows.size() == length) {
            warnings.add("its " + shape + " are read as a parity-check matrix; write H = or G = before it to be sure");
        }
        return new UserMatrix(generator ? fromGenerator(rows, checks) : fromChecks(rows, checks), warnings);
    }

    private static ParityCheck fromChecks(List<String> rows, CheckColumns checks) {
        long[] columns = new long[rows.get(0).length()];
        for (int row = 0; row < rows.size(); row++) {
            for (int at = 0; at < columns.length; at++) {
                columns[at] |= (long) (rows.get(row).charAt(at) - '0') << row;
            }
        }
        requireDistinct(columns);
        int[] checkAt =
                checks == CheckColumns.UNIT ? unitColumns(rows, columns) : atEnd(checks, rows.size(), columns.length);
        Basis basis = new Basis();
        if (!Arrays.stream(checkAt).allMatch(at -> basis.add(columns[at]))) {
            throw new InputException("the columns of the check bits are not independent, so no encoder can set them;"
                    + " remove any row that is a sum of others, or see that checks= names the right end");
        }
        return new ParityCheck(columns, others(checkAt, columns.length), checkAt, 0);
    }

    private static int[] unitColumns(List<String> rows, long[] columns) {
        // Under a row of overall parity, that row's own bit has no other one and each other check bit has one more.
        int overall = rows.indexOf("1".repeat(columns.length));
        List<Long> all = Arrays.stream(columns).boxed().toList();
        int[] checkAt = new int[rows.size()];
        for (int row = 0; row < checkAt.length; row++) {
            checkAt[row] = all.indexOf((1L << row) | (overall < 0 ? 0 : 1L << overall));
            if (checkAt[row] < 0) {
                throw new InputException("no column has its only one in row " + (row + 1) + ", so it is not clear which"
                        + " columns are check bits; add the identity part if it was left out, or else append"
                        + " ,checks=first or ,checks=last to the code's name");
            }
        }
        return checkAt;
    }

    private static ParityCheck fromGenerator(List<String> rows, CheckColumns checks) {
        int length = rows.get(0).length();
        int[] dataAt = Stream.of(CheckColumns.LAST, CheckColumns.FIRST)
                .filter(end -> checks == CheckColumns.UNIT || checks == end)
                .map(end -> others(atEnd(end, length - rows.size(), length), length))
                .filter(at -> IntStream.range(0, at.length).allMatch(i -> isUnit(rows, i, at[i])))
                .findFirst()
                .orElseThrow(() -> new InputException("a generator matrix must be [I | P] or [P | I]; give H instead"));
        int[] checkAt = others(dataAt, length);
        long[] columns = new long[length];
        for (int check = 0; check < checkAt.length; check++) {
            columns[checkAt[check]] = 1L << check;
            for (int bit = 0; bit < dataAt.length; bit++) {
                columns[dataAt[bit]] |= (long) (rows.get(bit).charAt(checkAt[check]) - '0') << check;
            }
        }
        UserMatrix.requireDistinct(columns, at -> "codeword bit " + at + " in the H that belongs to this G");
        return new ParityCheck(columns, dataAt, checkAt, 0);
    }

    private static boolean isUnit(List<String> rows, int one, int at) {
        return IntStream.range(0, rows.size()).allMatch(row -> (rows.get(row).charAt(at) == '1') == (row == one));
    }

    private static void requireDistinct(long[] columns) {
        UserMatrix.requireDistinct(columns, at -> "codeword bit " + at + " (column " + (at + 1) + " from the left)");
    }

    private static int[] atEnd(CheckColumns end, int count, int length) {
        return end == CheckColumns.FIRST ? ParityCheck.range(0, count) : ParityCheck.range(length - count, length);
    }

    private static int[] others(int[] taken, int length) {
        return IntStream.range(0, length)
                .filter(at -> Arrays.stream(taken).noneMatch(other -> other == at))
                .toArray();
    }
}
