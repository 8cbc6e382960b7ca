package dev.scrubjay.fault;

import dev.scrubjay.layout.Cell;

/**
 * Cells that read as one level whatever is written. What was written stays underneath, and shows again if the defect
 * is removed. Where defects overlap, a cell's outranks a row's, a row's a column's, and a newer one an older.
 */
public sealed interface Defect {
    /** Returns the level that the cells read as. */
    int level();

    /** One stuck cell. */
    record StuckCell(Cell cell, int level) implements Defect {}

    /** Every cell of a row of a bank. */
    record StuckRow(int bank, long row, int level) implements Defect {}

    /** Every cell of a column of a bank. */
    record StuckColumn(int bank, int column, int level) implements Defect {}
}
