package dev.scrubjay.clib.internal;

import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.memory;
import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.signed;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.internal.spi.bridge.Frame;
import java.time.Duration;
import java.util.Arrays;

/** Injects and scrubs. */
final class FaultCalls {
    private FaultCalls() {}

    /** Returns the nearest int, so that a number which is too large is refused and does not wrap round. */
    static int narrow(long value) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
    }

    private static Cell cell(long bank, long row, long column) {
        return new Cell(narrow(bank), row, narrow(column));
    }

    static void cellOf(Frame frame, long handle, long word, long index) {
        EccMemory memory = memory(handle);
        Cell cell = memory.layout().cellOf(memory.physicalWord(word), narrow(index));
        frame.giveLongs(cell.bank(), cell.row(), cell.column());
    }

    static void flipRandomBits(Frame frame, long handle, long word, long count) {
        memory(handle).faults().flipRandomBits(word, narrow(count));
    }

    static void level(Frame frame, long handle, long bank, long row, long column) {
        frame.give(memory(handle).faults().level(cell(bank, row, column)));
    }

    static void shiftLevel(Frame frame, long handle, long bank, long row, long column, long levels) {
        memory(handle).faults().shiftLevel(cell(bank, row, column), narrow(levels));
    }

    static void strike(
            Frame frame, long handle, long bank, long row, long column, long columns, long rows, long levels) {
        EccMemory memory = memory(handle);
        Footprint footprint = Footprint.block(narrow(columns), narrow(rows));
        int[] shifts = new int[footprint.cells()];
        Arrays.fill(shifts, narrow(levels));
        memory.faults().strike(cell(bank, row, column), footprint, shifts);
    }

    static void addDefect(Frame frame, long handle, long extent, long bank, long row, long column, long level) {
        memory(handle).faults().addDefect(defect(extent, cell(bank, row, column), narrow(level)));
    }

    static void removeDefect(Frame frame, long handle, long extent, long bank, long row, long column, long level) {
        if (!memory(handle).faults().removeDefect(defect(extent, cell(bank, row, column), narrow(level)))) {
            throw new InputException("the memory has no such defect");
        }
    }

    private static Defect defect(long extent, Cell cell, int level) {
        return switch (narrow(extent)) {
            case 0 -> new Defect.StuckCell(cell, level);
            case 1 -> new Defect.StuckRow(cell.bank(), cell.row(), level);
            case 2 -> new Defect.StuckColumn(cell.bank(), cell.column(), level);
            default -> throw new InputException(extent + " is no scrubjay_extent");
        };
    }

    static void scrubNow(Frame frame, long handle, long firstWord, long count) {
        frame.verdict(memory(handle).scrubber().scrubNow(signed(firstWord), signed(count)));
    }

    static void scrubPeriod(Frame frame, long handle) {
        frame.give(memory(handle).scrubber().period().orElse(Duration.ZERO).toNanos());
    }

    static void setScrubPeriod(Frame frame, long handle, long nanos) {
        memory(handle).scrubber().setPeriod(Duration.ofNanos(signed(nanos)));
    }
}
