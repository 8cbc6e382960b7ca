package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.layout.Layout;

/** All that ions need of a layout. Memories that differ only in size, code or interleave share their clusters. */
public record CellGrid(double columnPitchMicrons, double rowPitchMicrons, int bitsPerCell) {
    public static CellGrid of(Layout layout) {
        return new CellGrid(layout.columnPitchMicrons(), layout.rowPitchMicrons(), layout.bitsPerCell());
    }
}
