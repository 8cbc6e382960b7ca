package dev.scrubjay.study.internal.spi;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.Estimator;
import dev.scrubjay.study.Figure;
import dev.scrubjay.study.PointResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The values of a {@link PointResult}. */
public record PointRecord(
        Map<String, String> parameters,
        Estimator method,
        long trials,
        long strikes,
        double missionSeconds,
        Estimate failure,
        Estimate due,
        Estimate sdc,
        Figure fit,
        OptionalDouble mttfSeconds,
        Optional<Figure> wordsLost,
        OptionalDouble oneStrikeShare,
        boolean precisionMet,
        boolean duePrecisionMet,
        boolean sdcPrecisionMet,
        boolean constantRate,
        List<Double> failureOverTime,
        Cost cost,
        OptionalLong failedTrial,
        List<String> notes)
        implements PointResult {}
