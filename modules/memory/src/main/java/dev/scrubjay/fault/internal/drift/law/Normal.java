package dev.scrubjay.fault.internal.drift.law;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution, exact far into its tail. */
public final class Normal {
    /** Beyond this, a tail is less than the least double. */
    static final double END = 38.5;

    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    private Normal() {}

    /** Returns the probability of a value above z. */
    public static double above(double z) {
        return STANDARD.survivalProbability(z);
    }

    /** Returns the z above which a share lies. */
    public static double withAbove(double share) {
        return STANDARD.inverseSurvivalProbability(share);
    }

    static double density(double z) {
        return PEAK * StrictMath.exp(-z * z / 2);
    }

    /** Returns the mean of {@link #above} between two values. Its integral from u up is density(u) − u · above(u). */
    static double meanAbove(double from, double to) {
        if (Math.min(from, to) > END || Math.max(from, to) < -9) {
            return from > 0 ? 0 : 1;
        } else if (Math.abs(to - from) < 1e-3) {
            return above((from + to) / 2);
        }
        return (density(from) - from * above(from) - density(to) + to * above(to)) / (to - from);
    }
}
