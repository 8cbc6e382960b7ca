package dev.scrubjay.fault.internal.ion;

import com.carrotsearch.hppc.IntArrayList;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.fault.UpsetRegion;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Arrays;

/**
 * An ion's upset region on the grid of cells, in units of columns and rows: the matrix M that maps the unit disc onto
 * it, as (column, row) = M · (a, b).
 */
public record Ellipse(double columnByA, double columnByB, double rowByA, double rowByB) {
    /** How far, in cells, a region that is cut down to size may reach from its middle. */
    private static final double FITTED_REACH = 512;

    /** Takes a cell's offsets. */
    public interface CellVisitor {
        void visit(int row, int column);
    }

    /** Takes the cells of one row, from the first column to the last. There are none if the last is lower. */
    private interface RowVisitor {
        void visit(int row, int first, int last);
    }

    /** How many cells an ion upsets, in all and in the row that has most. */
    record Extent(int cells, int longestRun) {}

    /** Returns a region's area at normal incidence, in µm². */
    public static double areaAt(UpsetRegion region, double let) {
        return region.areaSquareMicrons() * StrictMath.pow(let, region.exponent());
    }

    /** Returns the region whose area at normal incidence is given, in µm². */
    public static Ellipse of(double aspect, CellGrid grid, double area, double cosTilt, double azimuthRadians) {
        // A region must not vanish, or it would miss the one cell that it is known to upset.
        double halfWidth = Math.max(1e-20, Math.sqrt(area / Math.PI / aspect));
        double halfHeight = halfWidth * aspect;
        // The stretch along the unit vector u is I + (1/cos - 1) u u'.
        double extra = 1 / cosTilt - 1;
        double ux = StrictMath.cos(azimuthRadians);
        double uy = StrictMath.sin(azimuthRadians);
        return new Ellipse(
                (1 + extra * ux * ux) * halfWidth / grid.columnPitchMicrons(),
                extra * ux * uy * halfHeight / grid.columnPitchMicrons(),
                extra * ux * uy * halfWidth / grid.rowPitchMicrons(),
                (1 + extra * uy * uy) * halfHeight / grid.rowPitchMicrons());
    }

    private double determinant() {
        return columnByA * rowByB - columnByB * rowByA;
    }

    private double areaInCells() {
        return Math.PI * determinant();
    }

    private double halfWidth() {
        return Math.sqrt(columnByA * columnByA + columnByB * columnByB);
    }

    private double halfHeight() {
        return Math.sqrt(rowByA * rowByA + rowByB * rowByB);
    }

    private double reach() {
        return Math.max(halfWidth(), halfHeight());
    }

    /** A convex region holds no more cells than its area, its width and its height together, and one. */
    private boolean fits() {
        return areaInCells() + 4 * reach() < Footprint.MAX_CELLS;
    }

    /** Returns this region, refusing one that is too large for a footprint. */
    public Ellipse requireFit() {
        if (!fits()) {
            throw new InputException("an ion's region would upset about "
                    + Units.format(Math.max(areaInCells(), 2 * reach()), 3) + " cells, too near or past the limit of "
                    + Footprint.MAX_CELLS + "; check the region against the cell pitch");
        }
        return this;
    }

    /**
     * Returns this region, cut down if it is too large for a footprint. It gives up rows before columns, since its runs
     * along a row are what defeats a code.
     */
    Ellipse fitted() {
        if (fits()) {
            return this;
        }
        Ellipse near = scaled(Math.min(1, FITTED_REACH / halfWidth()), Math.min(1, FITTED_REACH / halfHeight()));
        return near.scaled(1, Math.min(1, (Footprint.MAX_CELLS - 1 - 4 * near.reach()) / near.areaInCells()));
    }

    private Ellipse scaled(double columns, double rows) {
        return new Ellipse(columnByA * columns, columnByB * columns, rowByA * rows, rowByB * rows);
    }

    private void forEachRow(double column, double row, RowVisitor visitor) {
        double heightSquared = rowByA * rowByA + rowByB * rowByB;
        double height = Math.sqrt(heightSquared);
        double slant = (columnByA * rowByA + columnByB * rowByB) / heightSquared;
        for (int r = (int) Math.ceil(row - height); r <= row + height; r++) {
            double dy = r - row;
            double middle = column + slant * dy;
            double half = determinant() / heightSquared * Math.sqrt(Math.max(0, heightSquared - dy * dy));
            visitor.visit(r, (int) Math.ceil(middle - half), (int) Math.floor(middle + half));
        }
    }

    /** Visits, row by row, the cells whose centres lie within the region when it is centred on (column, row). */
    public void forEachCell(double column, double row, CellVisitor visitor) {
        forEachRow(column, row, (r, first, last) -> {
            for (int c = first; c <= last; c++) {
                visitor.visit(r, c);
            }
        });
    }

    /** Measures what {@link #footprint} would return, without listing its cells. */
    Extent extent(double a, double b) {
        int[] cellsAndRun = new int[2];
        forEachRow(columnByA * a + columnByB * b, rowByA * a + rowByB * b, (row, first, last) -> {
            cellsAndRun[0] += last + 1 - first;
            cellsAndRun[1] = Math.max(cellsAndRun[1], last + 1 - first);
        });
        return new Extent(cellsAndRun[0], cellsAndRun[1]);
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
