package dev.scrubjay.study.internal.trial;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.Estimator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** What an estimator found, before it is put beside the point's description. */
public record EstimatorResult(
        Estimator method,
        long trials,
        long strikes,
        Estimate failure,
        Estimate due,
        Estimate sdc,
        OptionalDouble oneStrikeShare,
        List<Double> overTime,
        Cost cost,
        OptionalLong failedTrial,
        List<String> notes) {}
