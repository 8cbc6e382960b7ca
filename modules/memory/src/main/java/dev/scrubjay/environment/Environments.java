package dev.scrubjay.environment;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Common ways for a fault rate to vary. */
public final class Environments {
    /** The share of one low-orbit mission's upsets that fell in the anomaly (doi 10.11884/HPLPB202537.250269). */
    public static final double MEASURED_SAA_SHARE = 0.975;

    private Environments() {}

    /**
     * Returns repeating passes through the South Atlantic Anomaly: a phase {@code quiet}, then a phase {@code saa}. The
     * factor averages 1 over a cycle, so an orbit's published mean rate stays its mean rate.
     *
     * @param every the time from the start of one pass to the start of the next
     * @param length how long a pass lasts
     * @param upsetShare the share of all upsets, 0 to 1, that fall within passes
     */
    public static Environment southAtlanticAnomaly(Duration every, Duration length, double upsetShare) {
        double cycle = (double) Nanos.positive(every, "the time between passes");
        double pass = (double) Nanos.positive(length, "a pass");
        if (length.compareTo(every) >= 0) {
            throw new InputException("a pass must be shorter than the time from one pass to the next");
        } else if (!(upsetShare >= 0 && upsetShare <= 1)) {
            throw new InputException("the share of upsets within passes must be from 0 to 1, not " + upsetShare);
        }
        Duration quiet = every.minus(length);
        return Environment.repeating(List.of(
                new Environment.Phase("quiet", quiet, (1 - upsetShare) * cycle / (double) quiet.toNanos()),
                new Environment.Phase("saa", length, upsetShare * cycle / pass)));
    }

    /** Returns one phase {@code solar-event} that multiplies the rate. Before and after, in {@code quiet}, the factor is 1. */
    public static Environment solarEvent(Duration start, Duration length, double factor) {
        List<Environment.Phase> phases = new ArrayList<>();
        if (!start.isZero()) {
            phases.add(new Environment.Phase("quiet", start, 1));
        }
        phases.add(new Environment.Phase("solar-event", length, factor));
        phases.add(new Environment.Phase("quiet", Duration.ofDays(1), 1));
        return Environment.once(phases);
    }
}
