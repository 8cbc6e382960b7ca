package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.ReadNoise;
import dev.scrubjay.fault.internal.drift.law.LevelTable.Moment;
import java.util.random.RandomGenerator;

/** Single reads of cells that have read noise. Immutable. */
public final class NoisyReads implements ReadNoise {
    /** Gives the share of reads that pass the threshold on one side of a level. */
    interface Tails {
        double beyond(int level, int side);
    }

    private final DriftCurves curves;
    private final LevelTable table;

    /** By segment and level, a number of σ within which no rank and no noise together reach a threshold. */
    private final double[][] safe;

    NoisyReads(DriftCurves curves) {
        this.curves = curves;
        table = curves.table;
        safe = new double[table.ages.length][table.levels()];
        for (int k = 0; k < safe.length; k++) {
            for (int level = 0; level < table.levels(); level++) {
                safe[k][level] = safeSigmas(k, level);
            }
        }
    }

    private double safeSigmas(int segment, int level) {
        Moment first = new Moment(segment, 0);
        Moment last = new Moment(segment, 1);
        double unsafe = LevelTable.firstAt(
                reach -> Math.min(leastSigmas(level, 1, reach, first, last), leastSigmas(level, -1, reach, first, last))
                        <= reach,
                0,
                8,
                10);
        return unsafe - 8.0 / (1 << 10);
    }

    /** Returns no more than the σ of noise that take any cell within a rank past its threshold, in one segment. */
    private double leastSigmas(int level, int side, double reach, Moment first, Moment last) {
        if (!curves.hasSide(level, side)) {
            return Double.POSITIVE_INFINITY;
        }
        // Values and noise are monotone in both rank and age here, so their extremes lie at the corners.
        double outer = side * reach;
        double gap = Math.min(gap(first, level, outer, level, side), gap(last, level, outer, level, side));
        return Math.min(
                Math.min(gap / table.noise(first, level, -reach), gap / table.noise(first, level, reach)),
                Math.min(gap / table.noise(last, level, -reach), gap / table.noise(last, level, reach)));
    }

    private double gap(Moment moment, int written, double z, int level, int side) {
        return table.gap(table.value(moment, written, z), side, curves.threshold(moment, level, side));
    }

    /** Replaces the levels of a word's cells by what one read takes them for. {@code ranks} gives each cell's z. */
    public void read(byte[] levels, long age, RandomGenerator ranks, RandomGenerator noise) {
        Moment moment = table.momentOf(age);
        double[] reach = safe[moment.segment()];
        for (int cell = 0; cell < levels.length; cell++) {
            double z = ranks.nextGaussian();
            double sigmas = noise.nextGaussian();
            if (Math.max(Math.abs(z), Math.abs(sigmas)) >= reach[levels[cell]]) {
                levels[cell] = (byte) readAs(moment, levels[cell], z, sigmas * table.noise(moment, levels[cell], z));
            }
        }
    }

    private int readAs(Moment moment, int written, double z, double noise) {
        int level = written;
        for (int side = -1; side <= 1; side += 2) {
            while (curves.hasSide(level, side) && side * noise > gap(moment, written, z, level, side)) {
                level += side;
            }
        }
        return level;
    }

    @Override
    public double[] readProbabilities(int written, double z, long ageNanos) {
        Moment moment = table.momentOf(ageNanos);
        double sigma = table.noise(moment, written, z);
        return shareOut(
                written,
                table.levels(),
                (level, side) ->
                        curves.hasSide(level, side) ? Normal.above(gap(moment, written, z, level, side) / sigma) : 0);
    }

    /** Returns the probability of each level from the tails, which keeps the small ones exact. */
    static double[] shareOut(int written, int levels, Tails tails) {
        double[] shares = new double[levels];
        shares[written] = 1;
        for (int side = -1; side <= 1; side += 2) {
            double tail = tails.beyond(written, side);
            shares[written] = Math.max(0, shares[written] - tail);
            for (int level = written + side; tail > 0; level += side) {
                double further = tails.beyond(level, side);
                shares[level] = Math.max(0, tail - further);
                tail = further;
            }
        }
        return shares;
    }

    @Override
    public String toString() {
        return curves.toString();
    }
}
