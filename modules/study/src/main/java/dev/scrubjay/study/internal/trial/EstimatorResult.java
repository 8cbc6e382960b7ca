package dev.scrubjay.study.internal.trial;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.Estimator;
import dev.scrubjay.study.Figure;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What an estimator found, before it is put beside the point's description.
 *
 * @param hazard the failures in a mission at the constant rate that gives its probability of failure
 * @param hazards −ln of the chance of no failure by each fiftieth of the mission, and then after its last reads
 * @param meanTimeShare the mean time until the first failure or the end, as a share of the mission
 */
public record EstimatorResult(
        Estimator method,
        long trials,
        long strikes,
        Estimate failure,
        Estimate due,
        Estimate sdc,
        Figure hazard,
        Figure wordsLost,
        OptionalDouble oneStrikeShare,
        List<Double> hazards,
        double meanTimeShare,
        Cost cost,
        OptionalLong failedTrial,
        List<String> notes) {}
