package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.Arrays;

/** The statistics of phase-change cells, as PCMLikeNoiseModel of IBM's aihwkit has them. Conductances run up to 1. */
public final class PhaseChange {
    private static final double LOWEST_CONDUCTANCE = 0.01;
    private static final double READ_NANOS = 250;

    private PhaseChange() {}

    /** Returns the logarithm of g · (t/t0)^−ν. */
    public static GaussianTable drift(long t0, double[] conductances) {
        double span = StrictMath.log((double) Nanos.MAX_CLOCK / (double) t0);
        double[][] means = new double[2][conductances.length];
        double[][] sigmas = new double[2][conductances.length];
        for (int level = 0; level < conductances.length; level++) {
            if (!(conductances[level] > 0 && conductances[level] <= 1)) {
                throw new InputException(
                        "a conductance is above 0 and at most 1, not " + Units.format(conductances[level]));
            }
            double log = StrictMath.log(conductances[level]);
            means[0][level] = log;
            means[1][level] = log - span * Math.max(0.049, Math.min(0.1, 0.0244 - 0.0155 * log));
            sigmas[1][level] = span * exponentSigma(log);
        }
        return GaussianTable.of(new long[] {t0, Nanos.MAX_CLOCK}, means, sigmas, true);
    }

    /** Returns σ of the programmed conductance of each level of such a table. */
    public static double[] programmingSigmas(GaussianTable table) {
        return Arrays.stream(table.means[0])
                .map(StrictMath::exp)
                .map(g -> (0.26348 + 1.9650 * g - 1.1731 * g * g) / 25)
                .toArray();
    }

    /** Returns the strength of the 1/f noise of a cell that was programmed to a conductance. */
    static double flicker(double programmed) {
        return Math.min(0.2, 0.0088 / Math.max(StrictMath.pow(Math.max(0, programmed), 0.65), 0.001));
    }

    /** Returns what turns that strength into the σ of one read at an age, as a share of the conductance. */
    static double flickerGrowth(long age) {
        // The fit is of ages far above the time of one read, at which it would give no noise at all.
        return Math.sqrt(StrictMath.log((Math.max((double) age, 4 * READ_NANOS) + READ_NANOS) / (2 * READ_NANOS)));
    }

    private static double exponentSigma(double logConductance) {
        return Math.max(0.008, Math.min(0.045, -0.0059 - 0.0125 * logConductance));
    }

    /** Returns conductances whose neighbours all lie equally many σ of ν apart. */
    public static double[] evenConductances(int bitsPerCell) {
        if (bitsPerCell < 1 || bitsPerCell > 4) {
            throw new InputException("a cell holds 1 to 4 bits, not " + bitsPerCell);
        }
        double[] logs = new double[1 << bitsPerCell];
        // ln g falls from 0 by distance · (σ above + σ below) at each level; find the distance that ends at the lowest.
        double near = 0;
        double far = 1000;
        for (int round = 0; round < 60; round++) {
            double distance = (near + far) / 2;
            for (int level = logs.length - 2; level >= 0; level--) {
                logs[level] = levelBelow(logs[level + 1], distance);
            }
            if (logs[0] > StrictMath.log(LOWEST_CONDUCTANCE)) {
                near = distance;
            } else {
                far = distance;
            }
        }
        return Arrays.stream(logs).map(StrictMath::exp).toArray();
    }

    /** σ is monotone and bounded, so iterating downward settles on the nearest solution. */
    private static double levelBelow(double above, double distance) {
        double below = above;
        for (int round = 0; round < 100; round++) {
            below = above - distance * (exponentSigma(above) + exponentSigma(below));
        }
        return below;
    }
}
