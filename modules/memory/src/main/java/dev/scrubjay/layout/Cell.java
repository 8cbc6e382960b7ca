package dev.scrubjay.layout;

/**
 * The physical place of one cell.
 *
 * @param bank the bank, from 0
 * @param row the row within the bank, from 0
 * @param column the column within the row, from 0
 */
public record Cell(int bank, long row, int column) {
    @Override
    public String toString() {
        return "bank " + bank + " row " + row + " column " + column;
    }
}
