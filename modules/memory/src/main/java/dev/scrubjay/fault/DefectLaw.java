package dev.scrubjay.fault;

import dev.scrubjay.layout.Cell;
import java.util.Optional;

/**
 * Where and when hard faults come, as {@link HardFaults} has it. Each takes a site of its own.
 *
 * @param extent how much of the array one fault takes
 * @param place a cell of the one fault, or empty if sites are drawn with equal chance
 * @param count how many faults there are, or {@link #AT_A_RATE}
 * @param perSecond for faults at a rate, the mean arrivals in the whole memory
 * @param level the level that the cells read as, or {@link #ANY_LEVEL}
 * @param fromNanos the earliest arrival
 * @param spreadNanos the span after that over which counted faults arrive uniformly, or 0
 * @param onNanos the mean time for which an intermittent fault shows
 * @param offNanos the mean time for which it then hides, or 0 if the fault is permanent
 */
public record DefectLaw(
        HardFaults.Extent extent,
        Optional<Cell> place,
        int count,
        double perSecond,
        int level,
        long fromNanos,
        long spreadNanos,
        long onNanos,
        long offNanos) {
    /** The count of faults that arrive as a Poisson process. */
    public static final int AT_A_RATE = -1;

    /** The level of faults that each draw one, with equal chance. */
    public static final int ANY_LEVEL = -1;
}
