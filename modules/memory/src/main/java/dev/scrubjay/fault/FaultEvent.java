package dev.scrubjay.fault;

import dev.scrubjay.layout.Cell;

/** Something that the injector did. */
public sealed interface FaultEvent {
    /** Returns the simulated time. */
    long timeNanos();

    /**
     * A cell's stored level was hit. It may stay as it was, if a shift ran into the end of the range.
     *
     * @param timeNanos the simulated time
     * @param strike the number of the strike, from 1, or 0 for drift and exact faults
     * @param cell the cell
     * @param fromLevel the level before
     * @param toLevel the level after
     */
    record Upset(long timeNanos, long strike, Cell cell, int fromLevel, int toLevel) implements FaultEvent {}

    /** A defect appeared, or went away. */
    record DefectChange(long timeNanos, Defect defect, boolean present) implements FaultEvent {}
}
