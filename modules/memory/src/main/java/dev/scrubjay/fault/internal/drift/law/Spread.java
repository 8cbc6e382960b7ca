package dev.scrubjay.fault.internal.drift.law;

import java.util.Arrays;

/**
 * Some quantity of the cells of one level at one age, by a cell's rank. A rank is given as z, the standard normal value
 * with as many cells below it.
 */
sealed interface Spread {
    /** Returns the quantity at a rank. */
    double at(double z);

    /** A normal distribution. */
    record Gaussian(double mean, double sigma) implements Spread {
        @Override
        public double at(double z) {
            return mean + z * sigma;
        }
    }

    /** Straight lines between evenly spaced ranks, which go on past the last. */
    final class Curve implements Spread {
        static final int REACH = 10;
        static final int PER_SIGMA = 32;
        static final int POINTS = 2 * REACH * PER_SIGMA + 1;

        private final double offset;
        private final double[] values;

        Curve(double offset, double[] values) {
            this.offset = offset;
            this.values = values;
        }

        static double rankOf(int point) {
            return (double) point / PER_SIGMA - REACH;
        }

        @Override
        public double at(double z) {
            double place = (z + REACH) * PER_SIGMA;
            int below = Math.max(0, Math.min(POINTS - 2, (int) place));
            return offset + (values[below] + (place - below) * (values[below + 1] - values[below]));
        }
    }

    /** Measured values, each of which holds from the rank at which the one before it ends. */
    final class Steps implements Spread {
        private final double[] ends;
        private final double[] values;

        /** There is one value more than there are ends. */
        Steps(double[] ends, double[] values) {
            this.ends = ends;
            this.values = values;
        }

        @Override
        public double at(double z) {
            int found = Arrays.binarySearch(ends, z);
            return values[found >= 0 ? found : -found - 1];
        }
    }
}
