package dev.scrubjay.study;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The answer at one point of a sweep.
 *
 * @param parameters the swept keys and their values as written
 * @param method the estimator
 * @param trials the trials, or weighted samples, behind the estimate
 * @param strikes the strikes that they simulated
 * @param missionSeconds the length of the mission
 * @param failure the probability that a mission has a failed read
 * @param due the probability that the first failed read is flagged uncorrectable
 * @param sdc the probability that it gives wrong data unflagged
 * @param oneStrikeShare the share of failures that one strike causes alone, where the estimator tells
 * @param precisionMet false if a precision was asked for and the budget ended first
 * @param constantRate whether failures come at a constant rate, so that an MTTF means something
 * @param failureOverTime the probability of a failed read by the end of each of equal parts of the mission
 * @param cost what the protection costs
 * @param failedTrial the first plain trial that failed, for {@code run --trial}
 * @param notes what the reader must know about this result
 */
public record PointResult(
        Map<String, String> parameters,
        Method method,
        long trials,
        long strikes,
        double missionSeconds,
        Estimate failure,
        Estimate due,
        Estimate sdc,
        OptionalDouble oneStrikeShare,
        boolean precisionMet,
        boolean constantRate,
        List<Double> failureOverTime,
        Cost cost,
        OptionalLong failedTrial,
        List<String> notes) {
    /** Returns the constant rate, in failures per 10^9 hours, that gives a probability of failure over this mission. */
    public double fitOf(double probability) {
        return -StrictMath.log1p(-probability) / (missionSeconds / 3600) * 1e9;
    }

    /** Returns the mean time to failure, if the rate is constant and the estimate is neither 0 nor 1. */
    public OptionalDouble mttfSeconds() {
        boolean meaningful = constantRate && failure.p() > 0 && failure.p() < 1;
        return meaningful
                ? OptionalDouble.of(missionSeconds / -StrictMath.log1p(-failure.p()))
                : OptionalDouble.empty();
    }
}
