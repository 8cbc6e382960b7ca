package dev.scrubjay.study.internal.plan;

import dev.scrubjay.study.Plan;
import dev.scrubjay.study.PointResult;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The values of a {@link Plan}. */
public record PlanRecord(
        boolean feasible, Optional<Duration> period, Map<String, Duration> times, PointResult result, String reason)
        implements Plan {}
