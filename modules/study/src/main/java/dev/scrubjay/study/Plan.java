package dev.scrubjay.study;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * The longest scrub period that meets a budget at one point of a sweep. Immutable. Scrubjay implements this interface
 * and may add methods to it.
 */
public interface Plan {
    /** Returns whether the upper bound of {@code result} meets the budget. */
    boolean feasible();

    /**
     * Returns the period found: {@code scrub.period}, or the longest of {@link #times()} if that is not among them. Empty
     * if none is feasible or the policy has no period.
     */
    Optional<Duration> period();

    /** Returns every time that the plan set, by its key, such as {@code scrub.periods.saa}. Empty if the period is. */
    default Map<String, Duration> times() {
        return period().map(period -> Map.of("scrub.period", period)).orElse(Map.of());
    }

    /** Returns the study at that period, or at the shortest one that was worth trying if none is feasible. */
    PointResult result();

    /** Returns why this period, or why none. */
    String reason();
}
