package dev.scrubjay.fault;

import com.carrotsearch.hppc.IntArrayList;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Arrays;

/** An ion's upset region on the grid of cells, in units of columns and rows. */
final class Ellipse {
    /** Takes a cell's offsets. */
    interface CellVisitor {
        void visit(int row, int column);
    }

    /** The matrix that maps the unit disc onto the region: (column, row) = M · (a, b). */
    private final double columnByA;

    private final double columnByB;
    private final double rowByA;
    private final double rowByB;

    Ellipse(double aspect, Layout layout, double area, double cosTilt, double azimuthRadians) {
        double halfWidth = Math.sqrt(area / Math.PI / aspect);
        double halfHeight = halfWidth * aspect;
        // The stretch along the unit vector u is I + (1/cos - 1) u u'.
        double extra = 1 / cosTilt - 1;
        double ux = StrictMath.cos(azimuthRadians);
        double uy = StrictMath.sin(azimuthRadians);
        columnByA = (1 + extra * ux * ux) * halfWidth / layout.columnPitchMicrons();
        columnByB = extra * ux * uy * halfHeight / layout.columnPitchMicrons();
        rowByA = extra * ux * uy * halfWidth / layout.rowPitchMicrons();
        rowByB = (1 + extra * uy * uy) * halfHeight / layout.rowPitchMicrons();
        double reach = Math.max(StrictMath.hypot(columnByA, columnByB), StrictMath.hypot(rowByA, rowByB));
        if (!(areaInCells() + 4 * reach < Footprint.MAX_CELLS)) {
            throw new InputException("a region of " + Units.format(area, 3) + " um2 would upset about "
                    + Units.format(Math.max(areaInCells(), 2 * reach), 3) + " cells, too near or past the limit of "
                    + Footprint.MAX_CELLS + "; check the region against the cell pitch");
        }
    }

    double areaInCells() {
        return Math.PI * determinant();
    }

    private double determinant() {
        return columnByA * rowByB - columnByB * rowByA;
    }

    /** Visits, row by row, the cells whose centres lie within the region when it is centred on (column, row). */
    void forEachCell(double column, double row, CellVisitor visitor) {
        double heightSquared = rowByA * rowByA + rowByB * rowByB;
        double height = Math.sqrt(heightSquared);
        double slant = (columnByA * rowByA + columnByB * rowByB) / heightSquared;
        for (int r = (int) Math.ceil(row - height); r <= row + height; r++) {
            double dy = r - row;
            double middle = column + slant * dy;
            double half = determinant() / heightSquared * Math.sqrt(Math.max(0, heightSquared - dy * dy));
            for (int c = (int) Math.ceil(middle - half); c <= middle + half; c++) {
                visitor.visit(r, c);
            }
        }
    }

    /**
     * Returns the footprint of an ion that is a point (a, b) of the open unit disc away from some cell, so that it
     * upsets at least that one. The origin is the cell nearest the middle, so that equal forms are equal.
     */
    Footprint footprint(double a, double b) {
        IntArrayList rows = new IntArrayList();
        IntArrayList columns = new IntArrayList();
        forEachCell(columnByA * a + columnByB * b, rowByA * a + rowByB * b, (row, column) -> {
            rows.add(row);
            columns.add(column);
        });
        int[] r = rows.toArray();
        int[] c = columns.toArray();
        long rowSum = Arrays.stream(r).sum();
        long columnSum = Arrays.stream(c).sum();
        int origin = 0;
        long nearest = Long.MAX_VALUE;
        for (int i = 0; i < r.length; i++) {
            long dy = (long) r[i] * r.length - rowSum;
            long dx = (long) c[i] * r.length - columnSum;
            if (dx * dx + dy * dy < nearest) {
                nearest = dx * dx + dy * dy;
                origin = i;
            }
        }
        int originRow = r[origin];
        int originColumn = c[origin];
        Arrays.setAll(r, i -> r[i] - originRow);
        Arrays.setAll(c, i -> c[i] - originColumn);
        return Footprint.of(r, c);
    }
}
