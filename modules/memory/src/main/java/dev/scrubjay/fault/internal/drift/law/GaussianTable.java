package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.Arrays;

/** The mean and σ of each level at some ages, of which the last is the end of the clock. Immutable. */
public final class GaussianTable {
    final long[] ages;
    final double[][] means;
    final double[][] sigmas;

    /** Whether these are of the logarithm of a phase-change cell's conductance. */
    final boolean logarithmic;

    private GaussianTable(long[] ages, double[][] means, double[][] sigmas, boolean logarithmic) {
        this.ages = ages;
        this.means = means;
        this.sigmas = sigmas;
        this.logarithmic = logarithmic;
    }

    /** Checks and copies a table, and extends it to the end of the clock. */
    public static GaussianTable of(
            long[] givenAges, double[][] givenMeans, double[][] givenSigmas, boolean logarithmic) {
        int levels = givenMeans[0].length;
        if (levels < 2 || levels > 16 || Integer.bitCount(levels) != 1) {
            throw new InputException("a cell has 2, 4, 8 or 16 levels, not " + levels);
        }
        int given = givenAges.length;
        int knots = givenAges[given - 1] == Nanos.MAX_CLOCK ? given : given + 1;
        long[] ages = Arrays.copyOf(givenAges, knots);
        ages[knots - 1] = Nanos.MAX_CLOCK;
        double[][] means = new double[knots][];
        double[][] sigmas = new double[knots][];
        for (int k = 0; k < knots; k++) {
            means[k] = givenMeans[Math.min(k, given - 1)].clone();
            sigmas[k] = givenSigmas[Math.min(k, given - 1)].clone();
            if (k > 0 && !(StrictMath.log((double) ages[k]) > StrictMath.log((double) ages[k - 1]))) {
                throw new InputException("the ages must rise");
            }
            check(ages[k], means[k], sigmas[k], levels);
        }
        if (knots > given && given > 1) {
            double before = StrictMath.log((double) ages[given - 2]);
            double last = StrictMath.log((double) ages[given - 1]);
            double further = (StrictMath.log((double) Nanos.MAX_CLOCK) - last) / (last - before);
            for (int level = 0; level < levels; level++) {
                means[given][level] += further * (means[given - 1][level] - means[given - 2][level]);
                sigmas[given][level] += further * Math.max(0, sigmas[given - 1][level] - sigmas[given - 2][level]);
            }
        }
        return new GaussianTable(ages, means, sigmas, logarithmic);
    }

    private static void check(long age, double[] means, double[] sigmas, int levels) {
        String at = "at age " + Units.formatNanos((double) age, 4) + " ";
        if (means.length != levels || sigmas.length != levels) {
            throw new InputException(at + "there must be " + levels + " means and as many sigmas");
        }
        for (int level = 0; level < levels; level++) {
            if (!(Math.abs(means[level]) <= 1e30 && sigmas[level] >= 0 && sigmas[level] <= 1e30)) {
                throw new InputException(at + "level " + level + " needs a finite mean, and a sigma of 0 or more");
            } else if (level > 0 && means[level] <= means[level - 1]) {
                throw new InputException(at + "level " + level + " is not above level " + (level - 1)
                        + "; list the levels from the lowest value up");
            }
        }
    }

    /** Returns thresholds that lie equally many σ from both neighbours. */
    double[] balanced(int knot) {
        double[] between = new double[means[knot].length - 1];
        for (int i = 0; i < between.length; i++) {
            // Levels that have no spread yet are weighed by the spread that they will have.
            int k = knot;
            while (k < sigmas.length - 1 && sigmas[k][i] + sigmas[k][i + 1] == 0) {
                k++;
            }
            double share =
                    sigmas[k][i] > 0 && sigmas[k][i + 1] > 0 ? sigmas[k][i] / (sigmas[k][i] + sigmas[k][i + 1]) : 0.5;
            between[i] = means[knot][i] + share * (means[knot][i + 1] - means[knot][i]);
            // Extrapolated means may pass each other, but thresholds must keep their order.
            between[i] = i == 0 ? between[i] : Math.max(between[i], between[i - 1]);
        }
        return between;
    }

    int levels() {
        return means[0].length;
    }

    LevelTable asLevels() {
        Spread[][] values = new Spread[ages.length][levels()];
        for (int k = 0; k < ages.length; k++) {
            for (int level = 0; level < levels(); level++) {
                values[k][level] = new Spread.Gaussian(means[k][level], sigmas[k][level]);
            }
        }
        return new LevelTable(ages, values, null, logarithmic);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof GaussianTable table
                && logarithmic == table.logarithmic
                && Arrays.equals(ages, table.ages)
                && Arrays.deepEquals(means, table.means)
                && Arrays.deepEquals(sigmas, table.sigmas);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(means);
    }
}
