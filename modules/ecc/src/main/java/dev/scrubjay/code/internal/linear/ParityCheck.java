package dev.scrubjay.code.internal.linear;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A parity-check matrix H of at most 64 rows, and where data and check bits lie in the codeword. The syndrome of a
 * word w is H·w XOR an offset, which is how odd parity and inverted check bits come about. A position that holds
 * neither data nor a check bit is unused: its column is zero, so it is written as zero and never looked at.
 */
public final class ParityCheck {
    /** The most check bits of a linear code: a syndrome is one {@code long}. */
    public static final int MAX_CHECK_BITS = 64;

    private final long[] columns;
    private final int[] dataAt;
    private final int[] checkAt;
    private final long offset;
    private final Basis checkColumns = new Basis();

    /** Takes a column for each position, and the positions of the data and check bits, whose columns must be independent. */
    public ParityCheck(long[] columns, int[] dataAt, int[] checkAt, long offset) {
        this.columns = columns.clone();
        this.dataAt = dataAt.clone();
        this.checkAt = checkAt.clone();
        this.offset = offset;
        for (int position : checkAt) {
            if (!checkColumns.add(columns[position])) {
                throw new IllegalArgumentException("the check bits' columns are not independent");
            }
        }
    }

    /** Returns the matrix whose codeword is {@code check << dataBits | data}, from all its columns. */
    public static ParityCheck dataFirst(long[] columns, int dataBits, long offset) {
        return new ParityCheck(columns, range(0, dataBits), range(dataBits, columns.length), offset);
    }

    /** Returns the matrix [P | I], from the columns of P. Bit {@code i} of {@code invert} inverts check bit i. */
    public static ParityCheck withIdentity(long[] dataColumns, int checkBits, long invert) {
        long[] columns = Arrays.copyOf(dataColumns, dataColumns.length + checkBits);
        for (int i = 0; i < checkBits; i++) {
            columns[dataColumns.length + i] = 1L << i;
        }
        return dataFirst(columns, dataColumns.length, invert);
    }

    /** Returns the positions from {@code from} up to, but without, {@code to}. */
    public static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    /** Returns the same code with its rows combined so that row {@code i} holds check bit i and no other. */
    public ParityCheck reduced() {
        return new ParityCheck(
                Arrays.stream(columns).map(checkColumns::coordinates).toArray(), dataAt, checkAt, invert());
    }

    /** Returns the width of the data. */
    public int dataBits() {
        return dataAt.length;
    }

    /** Returns the number of rows. */
    public int checkBits() {
        return checkAt.length;
    }

    /** Returns the number of columns. */
    public int codewordBits() {
        return columns.length;
    }

    /** Returns the syndrome of a flip at this position. */
    public long column(int position) {
        return columns[position];
    }

    /** Returns the positions that a row covers. */
    public int[] row(int row) {
        return IntStream.range(0, columns.length)
                .filter(position -> (columns[position] >>> row & 1) != 0)
                .toArray();
    }

    /** Returns the syndrome of flips at all these positions. */
    public long syndromeOf(int[] positions) {
        long syndrome = 0;
        for (int position : positions) {
            syndrome ^= columns[position];
        }
        return syndrome;
    }

    /** Returns the syndrome of the word of all zeros. */
    public long offset() {
        return offset;
    }

    /** Returns the position of a data bit. */
    public int dataAt(int dataBit) {
        return dataAt[dataBit];
    }

    /** Returns the position of a check bit. */
    public int checkAt(int checkBit) {
        return checkAt[checkBit];
    }

    /** Returns, for each position, the data bit that lies there, or -1. */
    public int[] dataBitByPosition() {
        int[] dataBit = new int[columns.length];
        Arrays.fill(dataBit, -1);
        for (int i = 0; i < dataAt.length; i++) {
            dataBit[dataAt[i]] = i;
        }
        return dataBit;
    }

    /** Returns the check bits that a data bit feeds. */
    public long checksOf(int dataBit) {
        return checkColumns.coordinates(columns[dataAt[dataBit]]);
    }

    /** Returns the check bits of zero data. */
    public long invert() {
        return checkColumns.coordinates(offset);
    }

    /** Returns the rows whose sum covers every position, or zero if the code has no overall parity. */
    public long overallParity() {
        long rows = 0;
        for (int row = 0; row < checkAt.length; row++) {
            rows |= (Long.bitCount(checkColumns.coordinates(1L << row)) & 1L) << row;
        }
        long found = rows;
        return Arrays.stream(columns).allMatch(column -> Long.bitCount(column & found) % 2 == 1) ? found : 0;
    }

    /** Returns 64 bits, from {@code from} up, of the word that holds these check bits and no data. */
    public long placed(long checks, int from) {
        long[] word = new long[Bits.groups(columns.length, 64)];
        for (int i = 0; i < checkAt.length; i++) {
            Bits.xor(word, checkAt[i], checks >>> i & 1);
        }
        return Bits.field(word, from, 64);
    }
}
