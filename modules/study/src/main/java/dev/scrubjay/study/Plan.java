package dev.scrubjay.study;

import java.time.Duration;
import java.util.Optional;

/**
 * The longest scrub period that meets a budget at one point of a sweep. Immutable. Scrubjay implements this interface
 * and may add methods to it.
 */
public interface Plan {
    /** Returns whether the upper bound of {@code result} meets the budget. */
    boolean feasible();

    /** Returns the period found; empty if none is feasible or the policy has no period. */
    Optional<Duration> period();

    /** Returns the study at that period, or at the shortest possible one if none is feasible. */
    PointResult result();

    /** Returns why this period, or why none. */
    String reason();
}
