package dev.scrubjay.fault.internal.drift.law;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The value of a cell, and the σ of its read noise, by level, rank and age. A cell keeps its rank from one write to the
 * next. Both are given at some ages, the knots, and for each rank are linear in ln(age) between them. Segment k is the
 * ages above knot k − 1 up to knot k; in segment 0 nothing moves. Immutable.
 */
final class LevelTable {
    /** An age, as a share of the way through a segment. */
    record Moment(int segment, double share) {
        int before() {
            return Math.max(0, segment - 1);
        }

        double between(double first, double second) {
            return segment == 0 ? second : first + share * (second - first);
        }
    }

    /** The steps to one σ of rank with which read noise is summed over ranks: for results, and to place thresholds. */
    static final int FINE = 128;

    static final int ROUGH = 4;

    /** Cells beyond this rank, 10^-33 of all, are left out of such sums. */
    private static final int SUMMED_RANKS = 12;

    final long[] ages;
    final double[] logAges;

    /** Whether values are logarithms. Read noise is then a share of what they are the logarithm of. */
    final boolean logarithmic;

    private final Spread[][] values;
    private final Spread @Nullable [][] noise;

    LevelTable(long[] ages, Spread[][] values, Spread @Nullable [][] noise, boolean logarithmic) {
        this.ages = ages;
        this.values = values;
        this.noise = noise;
        this.logarithmic = logarithmic;
        logAges = Arrays.stream(ages)
                .mapToDouble(age -> StrictMath.log((double) age))
                .toArray();
    }

    int levels() {
        return values[0].length;
    }

    boolean isNoisy() {
        return noise != null;
    }

    int segmentOf(long age) {
        int found = Arrays.binarySearch(ages, age);
        return Math.min(ages.length - 1, found >= 0 ? found : -found - 1);
    }

    Moment momentOf(long age) {
        int k = segmentOf(age);
        return new Moment(
                k, k == 0 ? 1 : (StrictMath.log((double) age) - logAges[k - 1]) / (logAges[k] - logAges[k - 1]));
    }

    double valueAtKnot(int knot, int level, double z) {
        return values[knot][level].at(z);
    }

    double value(Moment moment, int level, double z) {
        return at(values, moment, level, z);
    }

    /** Returns the σ of read noise, which is above 0 in a noisy table. */
    double noise(Moment moment, int level, double z) {
        double within = Math.max(-Spread.Curve.REACH, Math.min(Spread.Curve.REACH, z));
        return noise == null ? 0 : at(noise, moment, level, within);
    }

    private static double at(Spread[][] table, Moment moment, int level, double z) {
        // At a knot the one before must have no say, not even by rounding.
        double last = table[moment.segment][level].at(z);
        return moment.share == 1 ? last : moment.between(table[moment.before()][level].at(z), last);
    }

    /** Returns how much read noise takes a value to a limit on one side: +1 above or −1 below. */
    double gap(double value, int side, double limit) {
        return side * (logarithmic ? StrictMath.expm1(limit - value) : limit - value);
    }

    /** Returns the rank, counted outward on one side, beyond which the values of a level lie past a limit. */
    double distance(Moment moment, int level, int side, double limit) {
        if (values[moment.before()][level] instanceof Spread.Gaussian first
                && values[moment.segment][level] instanceof Spread.Gaussian second) {
            double gap = side * (limit - moment.between(first.mean(), second.mean()));
            double sigma = moment.between(first.sigma(), second.sigma());
            return sigma > 0 ? gap / sigma : gap < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        DoublePredicate past = z -> side * (value(moment, level, side * z) - limit) > 0;
        return !past.test(Normal.END)
                ? Double.POSITIVE_INFINITY
                : past.test(-Normal.END) ? Double.NEGATIVE_INFINITY : firstAt(past, -Normal.END, Normal.END, 48);
    }

    /** Returns where a test turns true, between a value that fails it and one that passes. */
    static double firstAt(DoublePredicate test, double fails, double passes, int halvings) {
        double low = fails;
        double high = passes;
        for (int i = 0; i < halvings; i++) {
            double middle = (low + high) / 2;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Returns the share of the reads of a level that lie past a limit on one side. */
    double beyond(Moment moment, int level, int side, double limit, int stepsPerSigma) {
        if (noise == null) {
            return Normal.above(distance(moment, level, side, limit));
        }
        double sum = 0;
        double last = 0;
        for (int step = -SUMMED_RANKS * stepsPerSigma; step <= SUMMED_RANKS * stepsPerSigma; step++) {
            double z = (double) step / stepsPerSigma;
            double sigmas = gap(value(moment, level, z), side, limit) / noise(moment, level, z);
            // The mean over a step, unlike the value at its middle, holds up where the noise is small beside the
            // spread.
            double chance = step == -SUMMED_RANKS * stepsPerSigma ? 0 : Normal.meanAbove(last, sigmas);
            sum += chance > 0 ? chance * Normal.density(z - 0.5 / stepsPerSigma) / stepsPerSigma : 0;
            last = sigmas;
        }
        return Math.min(1, sum);
    }
}
