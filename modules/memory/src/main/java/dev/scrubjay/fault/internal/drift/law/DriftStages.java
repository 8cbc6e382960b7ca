package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A bound on how soon a cell can cross. A cell whose two-sided tail probability is u has the hazard −ln(1 − u), which
 * is exponential with mean 1. It can have crossed by the end of a stage only if its hazard is below that stage's limit.
 * Immutable.
 */
public final class DriftStages {
    /** Stages to a doubling of age. A word is looked at up to one stage before it can cross. */
    private static final int PER_DOUBLING = 16;

    private final long[] ends;
    private final double[] limits;

    /** Takes the least distance, in σ, of any level from its thresholds, whose minima lie at the knots. */
    DriftStages(long[] knots, LongToDoubleFunction leastDistance) {
        ends = LongStream.concat(
                        Arrays.stream(knots),
                        IntStream.range(0, 63 * PER_DOUBLING)
                                .mapToLong(i -> (long) StrictMath.pow(2, (double) i / PER_DOUBLING))
                                .filter(age -> age > knots[0] && age < Nanos.MAX_CLOCK))
                .sorted()
                .distinct()
                .toArray();
        limits = new double[ends.length];
        double reach = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ends.length; i++) {
            // Between knots each cell moves one way, so none crosses there that has not at one end.
            reach = Math.max(0, Math.min(reach, leastDistance.applyAsDouble(ends[i])));
            limits[i] = -StrictMath.log1p(-Math.min(1, 2 * Normal.above(reach)));
        }
    }

    /** Returns a hazard at or above which no cell has crossed by an age. It may be infinite. */
    public double limitAt(long age) {
        int found = Arrays.binarySearch(ends, age);
        return limits[Math.min(ends.length - 1, found >= 0 ? found : -found - 1)];
    }

    /** Returns an age up to which no cell with this hazard or more has crossed, or {@link Nanos#NEVER}. */
    public long safeAge(double hazard) {
        int low = 0;
        for (int high = ends.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (limits[middle] > hazard) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low == ends.length ? Nanos.NEVER : low == 0 ? 0 : ends[low - 1];
    }
}
