package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.ion.CellGrid;
import dev.scrubjay.fault.internal.ion.Ellipse;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The ellipse around an ion within which cells are upset, if their centres lie in it. At normal incidence its area is
 * {@code areaSquareMicrons} · LET^{@code exponent}. A tilt stretches it by 1/cos(tilt) along the track.
 *
 * @param areaSquareMicrons the area at a LET of 1 MeV·cm²/mg
 * @param exponent how the area grows with LET, 0 to 4
 * @param aspect the extent along a column over that along a row, 0.01 to 100
 */
public record UpsetRegion(double areaSquareMicrons, double exponent, double aspect) {
    /** Checks the ranges. */
    public UpsetRegion {
        if (!(areaSquareMicrons >= 1e-9 && areaSquareMicrons <= 1e9)
                || !(exponent >= 0 && exponent <= 4)
                || !(aspect >= 0.01 && aspect <= 100)) {
            throw new InputException("an upset region needs an area of 1e-9 to 1e9 um2, an exponent of 0 to 4 and an"
                    + " aspect of 0.01 to 100");
        }
    }

    /**
     * Returns a fit to the 65 nm SRAM CY62167GE30, for square cells of 0.755 µm: area and exponent to its mean cluster
     * sizes from LET 5.2 to 57, and the aspect to the share of its two-cell proton events that span two columns.
     */
    public static UpsetRegion sram65nm() {
        return new UpsetRegion(0.344, 0.873, 1.25);
    }

    /** Returns the cells that an ion upsets, row by row. There may be none. */
    public List<Cell> cells(Layout layout, Ion ion) {
        Objects.checkIndex(ion.bank(), layout.banks());
        double column = ion.xMicrons() / layout.columnPitchMicrons();
        double row = ion.yMicrons() / layout.rowPitchMicrons();
        if (column < 0 || column > layout.columns() || row < 0 || row > (double) layout.rowsPerBank()) {
            throw new IndexOutOfBoundsException(ion + " misses the bank of " + layout);
        }
        List<Cell> cells = new ArrayList<>();
        Ellipse.of(
                        aspect,
                        CellGrid.of(layout),
                        Ellipse.areaAt(this, ion.let()),
                        StrictMath.cos(Math.toRadians(ion.tiltDegrees())),
                        Math.toRadians(ion.azimuthDegrees()))
                .requireFit()
                .forEachCell(
                        column - Math.floor(column) - 0.5,
                        row - Math.floor(row) - 0.5,
                        (down, across) -> cells.add(new Cell(ion.bank(), (long) row + down, (int) column + across)));
        return cells.stream().filter(layout::contains).toList();
    }

    /**
     * Lands an ion as one strike, and returns the cells that it hit.
     *
     * @param levels how far multilevel cells move, negative for down; 1-bit cells flip
     */
    public List<Cell> land(FaultInjector faults, Layout layout, Ion ion, int levels) {
        List<Cell> cells = cells(layout, ion);
        if (!cells.isEmpty()) {
            Cell origin = cells.get(0);
            faults.strike(
                    origin,
                    Footprint.of(
                            cells.stream()
                                    .mapToInt(cell -> (int) (cell.row() - origin.row()))
                                    .toArray(),
                            cells.stream()
                                    .mapToInt(cell -> cell.column() - origin.column())
                                    .toArray()),
                    cells.stream().mapToInt(cell -> levels).toArray());
        }
        return cells;
    }
}
