package dev.scrubjay.layout;

import dev.scrubjay.input.InputException;
import java.util.Objects;

/**
 * A bijection between (word, cell of the word) and (bank, row, column). Immutable.
 *
 * <p>Words fill rows, and rows fill banks, in address order; the last row and bank may be short. A row is made of
 * groups of {@link #interleave()} words whose cells alternate, so that a word's own cells lie that many columns apart.
 * Words here are physical: spare words follow those that the host addresses.
 */
public final class Layout {
    /** The most words of any memory. */
    public static final long MAX_WORDS = 1L << 40;

    /** The most words in a row. */
    public static final int MAX_WORDS_PER_ROW = 1 << 16;

    private final long words;
    private final int cellsPerWord;
    private final int bitsPerCell;
    private final int interleave;
    private final int wordsPerRow;
    private final int banks;
    private final long rowsPerBank;
    private final double columnPitchMicrons;
    private final double rowPitchMicrons;

    private Layout(
            long words,
            int cellsPerWord,
            int bitsPerCell,
            int interleave,
            int wordsPerRow,
            int banks,
            double columnPitchMicrons,
            double rowPitchMicrons) {
        require(words >= 1 && words <= MAX_WORDS, "a memory has 1 to 2^40 words, not " + words);
        require(cellsPerWord >= 1 && cellsPerWord < 1 << 15, "a word has 1 to 32767 cells, not " + cellsPerWord);
        require(bitsPerCell >= 1 && bitsPerCell <= 4, "a cell holds 1 to 4 bits, not " + bitsPerCell);
        require(interleave >= 1, "interleave must be at least 1, not " + interleave);
        require(
                wordsPerRow >= 1 && wordsPerRow <= MAX_WORDS_PER_ROW,
                "a row holds 1 to " + MAX_WORDS_PER_ROW + " words, not " + wordsPerRow);
        require(
                wordsPerRow % interleave == 0,
                "a row of " + wordsPerRow + " words cannot be interleaved by " + interleave + "; use a multiple of "
                        + interleave + ", such as " + (wordsPerRow / interleave + 1L) * interleave);
        require(banks >= 1, "there must be at least 1 bank, not " + banks);
        require(
                columnPitchMicrons > 0 && rowPitchMicrons > 0 && Double.isFinite(columnPitchMicrons + rowPitchMicrons),
                "the cell pitch must be positive");
        long rows = (words + wordsPerRow - 1) / wordsPerRow;
        this.rowsPerBank = (rows + banks - 1) / banks;
        require(
                (banks - 1) * rowsPerBank < rows,
                rows + " rows leave some of " + banks + " banks empty; use fewer banks or shorter rows");
        this.words = words;
        this.cellsPerWord = cellsPerWord;
        this.bitsPerCell = bitsPerCell;
        this.interleave = interleave;
        this.wordsPerRow = wordsPerRow;
        this.banks = banks;
        this.columnPitchMicrons = columnPitchMicrons;
        this.rowPitchMicrons = rowPitchMicrons;
    }

    /** Returns one bank with 16 words to a row, no interleaving, and the square cells of 65 nm SRAM (0.57 µm²). */
    public static Layout of(long words, int cellsPerWord, int bitsPerCell) {
        return new Layout(words, cellsPerWord, bitsPerCell, 1, 16, 1, 0.755, 0.755);
    }

    /** Returns this layout with other rows and banks. {@code wordsPerRow} is a multiple of {@code interleave}. */
    public Layout arranged(int interleave, int wordsPerRow, int banks) {
        return new Layout(
                words, cellsPerWord, bitsPerCell, interleave, wordsPerRow, banks, columnPitchMicrons, rowPitchMicrons);
    }

    /** Returns this layout with other distances, in µm, between neighbouring columns and rows. */
    public Layout withPitch(double columnMicrons, double rowMicrons) {
        return new Layout(words, cellsPerWord, bitsPerCell, interleave, wordsPerRow, banks, columnMicrons, rowMicrons);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InputException(message);
        }
    }

    /** Returns the number of physical words, spares included. */
    public long words() {
        return words;
    }

    /** Returns the cells in a word, check cells included. */
    public int cellsPerWord() {
        return cellsPerWord;
    }

    /** Returns the number of cells in the memory. */
    public long cells() {
        return words * cellsPerWord;
    }

    /** Returns the bits that one cell holds. */
    public int bitsPerCell() {
        return bitsPerCell;
    }

    /** Returns the number of levels of one cell. */
    public int levels() {
        return 1 << bitsPerCell;
    }

    /** Returns the distance, in columns, between neighbouring cells of one word. */
    public int interleave() {
        return interleave;
    }

    /** Returns the words in a full row. */
    public int wordsPerRow() {
        return wordsPerRow;
    }

    /** Returns the number of banks. */
    public int banks() {
        return banks;
    }

    /** Returns the rows in a full bank. */
    public long rowsPerBank() {
        return rowsPerBank;
    }

    /** Returns the cells in a full row. */
    public int columns() {
        return wordsPerRow * cellsPerWord;
    }

    /** Returns the distance between neighbouring columns, in µm. */
    public double columnPitchMicrons() {
        return columnPitchMicrons;
    }

    /** Returns the distance between neighbouring rows, in µm. */
    public double rowPitchMicrons() {
        return rowPitchMicrons;
    }

    /** Returns the place of a word's cell. Cell 0 holds the lowest bits of the codeword. */
    public Cell cellOf(long word, int cellOfWord) {
        Objects.checkIndex(word, words);
        Objects.checkIndex(cellOfWord, cellsPerWord);
        long row = word / wordsPerRow;
        int slot = (int) (word - row * wordsPerRow);
        int lane = slot % interleave;
        return new Cell(
                (int) (row / rowsPerBank),
                row % rowsPerBank,
                (slot - lane) * cellsPerWord + cellOfWord * interleave + lane);
    }

    /** Returns the word that owns a place, or -1 if the memory has no cell there. */
    public long wordAt(int bank, long row, int column) {
        if (bank < 0 || bank >= banks || row < 0 || row >= rowsPerBank || column < 0 || column >= columns()) {
            return -1;
        }
        int slot = column / (interleave * cellsPerWord) * interleave + column % interleave;
        long word = (bank * rowsPerBank + row) * wordsPerRow + slot;
        return word < words ? word : -1;
    }

    /** Returns which cell of its word stands in a column. */
    public int cellOfWordAt(int column) {
        return Objects.checkIndex(column, columns()) / interleave % cellsPerWord;
    }

    /** Returns whether the memory has a cell at this place. */
    public boolean contains(Cell cell) {
        return wordAt(cell.bank(), cell.row(), cell.column()) >= 0;
    }

    /**
     * Returns the word that owns a cell.
     *
     * @throws IndexOutOfBoundsException if the memory has no such cell
     */
    public long wordOf(Cell cell) {
        long word = wordAt(cell.bank(), cell.row(), cell.column());
        if (word < 0) {
            throw new IndexOutOfBoundsException("no cell at " + cell + " among " + this);
        }
        return word;
    }

    @Override
    public String toString() {
        return words + " words of " + cellsPerWord + " " + bitsPerCell + "-bit cells in " + banks
                + (banks == 1 ? " bank" : " banks") + " of " + rowsPerBank + " rows by " + columns()
                + " columns, interleave " + interleave;
    }
}
