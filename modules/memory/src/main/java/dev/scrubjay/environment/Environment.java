package dev.scrubjay.environment;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A rate factor that steps through named phases, once or for ever. Immutable. */
public final class Environment {
    /**
     * A stretch of time with one rate.
     *
     * @param name what scrub policies and reports call it, in any letter case; phases may share a name
     * @param length how long it lasts
     * @param factor what fault rates are multiplied by meanwhile
     */
    public record Phase(String name, Duration length, double factor) {
        /** Checks that the length is positive and the factor is not negative. */
        public Phase {
            Nanos.positive(length, "a phase");
            if (!(factor >= 0) || Double.isInfinite(factor)) {
                throw new InputException("a phase's factor must be zero or positive, not " + factor);
            }
        }
    }

    private static final Environment STEADY = once(List.of(new Phase("steady", Duration.ofDays(1), 1)));

    private final List<Phase> phases;
    private final boolean repeats;
    private final long[] starts;
    private final double[] exposures;

    private Environment(List<Phase> phases, boolean repeats) {
        if (phases.isEmpty()) {
            throw new InputException("an environment needs at least one phase");
        }
        this.phases = List.copyOf(phases);
        this.repeats = repeats;
        starts = new long[phases.size() + 1];
        exposures = new double[phases.size() + 1];
        for (int i = 0; i < phases.size(); i++) {
            long length = phases.get(i).length.toNanos();
            starts[i + 1] = starts[i] + length;
            exposures[i + 1] = exposures[i] + length * phases.get(i).factor;
            if (starts[i + 1] > Nanos.MAX_CLOCK) {
                throw new InputException("the phases last over 190 y together; shorten them");
            }
        }
    }

    /** Returns the environment whose factor is always 1. */
    public static Environment steady() {
        return STEADY;
    }

    /** Returns phases that start again after the last, as an orbit does. */
    public static Environment repeating(List<Phase> phases) {
        return new Environment(phases, true);
    }

    /** Returns phases that pass once, the last of which never ends. */
    public static Environment once(List<Phase> phases) {
        return new Environment(phases, false);
    }

    /** Returns the phases in order. */
    public List<Phase> phases() {
        return phases;
    }

    /** Returns whether the phases start again after the last. */
    public boolean repeats() {
        return repeats;
    }

    /** Returns the phase at a time. */
    public Phase phaseAt(long nanos) {
        return phases.get(indexAt(repeats ? nanos % starts[phases.size()] : nanos));
    }

    private int indexAt(long nanos) {
        int found = Arrays.binarySearch(starts, 0, phases.size(), nanos);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the integral of the factor from time 0, in nanoseconds. */
    public double exposureUntil(long nanos) {
        long cycles = repeats ? nanos / starts[phases.size()] : 0;
        long within = nanos - cycles * starts[phases.size()];
        int i = indexAt(within);
        return cycles * exposures[phases.size()] + exposures[i] + (within - starts[i]) * phases.get(i).factor;
    }

    /** Returns the time, in nanoseconds, by which an exposure has built up, or {@link Long#MAX_VALUE} for never. */
    public long nanosAtExposure(double exposure) {
        if (this == STEADY) {
            return Nanos.after(0, exposure);
        }
        int count = phases.size();
        double cycles = repeats ? Math.floor(exposure / exposures[count]) : 0;
        if (!(cycles * starts[count] < Nanos.MAX_CLOCK)) {
            return Nanos.NEVER;
        }
        double within = Math.max(0, exposure - cycles * exposures[count]);
        // The last phase that starts at or below this exposure; one with no radiation adds none, so is passed over.
        int low = 0;
        for (int high = count - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (exposures[middle] <= within) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        long start = ((long) cycles) * starts[count] + starts[low];
        double factor = phases.get(low).factor;
        if (factor == 0) {
            // Reached in a cycle only by rounding at its very end.
            return repeats && start >= 0 ? start : Nanos.NEVER;
        }
        return start < 0 ? Nanos.NEVER : Nanos.after(start, (within - exposures[low]) / factor);
    }

    @Override
    public String toString() {
        return this == STEADY
                ? "steady"
                : phases.stream()
                        .map(phase -> phase.name + " " + phase.length.toNanos() + " ns x" + Saved.number(phase.factor))
                        .collect(Collectors.joining(", ", repeats ? "repeating [" : "once [", "]"));
    }
}
