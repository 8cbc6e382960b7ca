package dev.scrubjay.study.internal.trial;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.study.Figure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.interval.BinomialConfidenceInterval;
import org.apache.commons.statistics.interval.Interval;

/** 95% intervals. Their ends are rounded outward to six digits, which also hides last-bit differences between JVMs. */
public final class Intervals {
    public static final double Z = 1.959964;

    /** The mean of a Poisson count that is zero 2.5% of the time. */
    public static final double UNSEEN = 3.68888;

    private Intervals() {}

    /** Clopper and Pearson (1934): never too narrow, even with no failures. */
    public static Estimate binomial(long hits, long trials) {
        Interval interval =
                BinomialConfidenceInterval.CLOPPER_PEARSON.fromErrorRate(Math.toIntExact(trials), (int) hits, 0.05);
        return of((double) hits / trials, interval.getLowerBound(), interval.getUpperBound());
    }

    /**
     * Fay and Feuer (1997), for a sum of weighted counts. With many hits it is the normal interval; with few it is
     * skewed as a count is, and its upper end allows for one more hit of the largest weight.
     */
    public static Figure weighted(double mean, double variance, double largest) {
        return new Figure(
                mean,
                gammaQuantile(mean, variance, 0.025),
                gammaQuantile(mean + largest, variance + largest * largest, 0.975));
    }

    /** Returns whether an outcome is known to a precision, or is ruled out. */
    public static boolean meets(Estimate estimate, double precision) {
        return estimate.high() == 0 || estimate.precision() <= precision;
    }

    private static double gammaQuantile(double mean, double variance, double level) {
        double shape = mean / variance * mean;
        if (mean == 0 || !(shape < 1e7)) {
            return mean + Math.copySign(Z * Math.sqrt(variance), level - 0.5);
        }
        return GammaDistribution.of(shape, 1).inverseCumulativeProbability(level) * mean / shape;
    }

    public static Estimate of(double p, double low, double high) {
        return new Estimate(
                Math.min(1, p),
                rounded(Math.min(low, 0.999999), RoundingMode.FLOOR),
                rounded(high, RoundingMode.CEILING));
    }

    private static double rounded(double value, RoundingMode mode) {
        // Twelve digits first, so that a value that is round in theory does not tip either way.
        BigDecimal near = new BigDecimal(Math.max(0, Math.min(1, value))).round(new MathContext(12));
        return near.round(new MathContext(6, mode)).doubleValue();
    }
}
