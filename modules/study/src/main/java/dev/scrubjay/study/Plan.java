package dev.scrubjay.study;

import java.time.Duration;
import java.util.Optional;

/**
 * The longest scrub period that meets a budget at one point of a sweep.
 *
 * @param feasible whether the upper bound of {@code result} meets the budget
 * @param period the period found; empty if none is feasible or the policy has no period
 * @param result the study at that period, or at the shortest possible one if none is feasible
 * @param reason why this period, or why none
 */
public record Plan(boolean feasible, Optional<Duration> period, PointResult result, String reason) {}
