package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The measured values of each level at some ages, as empirical distributions. Immutable. */
public final class MeasuredCells {
    /** A value past every threshold. Measured ones are far smaller. */
    private static final double FAR = 1e100;

    /** The chance that more cells lie beyond the measured ones than is allowed for. */
    private static final double RISK = 0.05;

    /** The means and σ, which place thresholds and carry the levels on past the last age. */
    final GaussianTable moments;

    /** By age and level, rising. */
    private final double[][][] values;

    private final boolean addsUnseen;

    private MeasuredCells(GaussianTable moments, double[][][] values, boolean addsUnseen) {
        this.moments = moments;
        this.values = values;
        this.addsUnseen = addsUnseen;
    }

    /** Checks and copies values by age, level and cell. */
    public static MeasuredCells of(long[] ages, double[][][] given) {
        double[][][] values = new double[ages.length][][];
        double[][] means = new double[ages.length][];
        double[][] sigmas = new double[ages.length][];
        for (int k = 0; k < ages.length; k++) {
            values[k] = Arrays.stream(given[k])
                    .map(cells -> Arrays.stream(cells).sorted().toArray())
                    .toArray(double[][]::new);
            for (int level = 0; level < values[k].length; level++) {
                double[] cells = values[k][level];
                if (cells.length == 0 || !(cells[0] >= -1e30 && cells[cells.length - 1] <= 1e30)) {
                    throw new InputException("at age " + Units.formatNanos((double) ages[k], 4) + " level " + level
                            + " needs at least one cell, and finite values");
                }
            }
            means[k] = Arrays.stream(values[k]).mapToDouble(MeasuredCells::mean).toArray();
            sigmas[k] =
                    Arrays.stream(values[k]).mapToDouble(MeasuredCells::sigma).toArray();
        }
        return new MeasuredCells(GaussianTable.of(ages, means, sigmas, false), values, false);
    }

    private static double mean(double[] cells) {
        return Arrays.stream(cells).average().orElseThrow();
    }

    private static double sigma(double[] cells) {
        double mean = mean(cells);
        return Math.sqrt(
                Arrays.stream(cells).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
    }

    /** Returns the share that all n cells of a level miss with the probability {@link #RISK}: about 3/n. */
    private double unseenShare(int level) {
        int fewest =
                Arrays.stream(values).mapToInt(row -> row[level].length).min().orElseThrow();
        return -StrictMath.expm1(StrictMath.log(RISK) / fewest);
    }

    OptionalDouble unseenShare() {
        return addsUnseen
                ? OptionalDouble.empty()
                : IntStream.range(0, moments.levels())
                        .mapToDouble(this::unseenShare)
                        .max();
    }

    /** Returns these cells, and as many as may have gone unseen, which read as the lowest or the highest level. */
    MeasuredCells withUnseen() {
        return new MeasuredCells(moments, values, true);
    }

    /** Takes the σ of each level's read noise, or an empty list. */
    LevelTable asLevels(List<Double> readNoise) {
        int levels = moments.levels();
        Spread[][] spreads = new Spread[moments.ages.length][levels];
        for (int level = 0; level < levels; level++) {
            double unseen = addsUnseen ? unseenShare(level) : 0;
            double below = level == 0 ? 0 : level == levels - 1 ? unseen : unseen / 2;
            double[] ends = {};
            for (int k = 0; k < spreads.length; k++) {
                double[] cells = k < values.length ? values[k][level] : carriedOn(level);
                ends = ends.length == cells.length + 1 ? ends : ends(cells.length, below, unseen - below);
                spreads[k][level] = new Spread.Steps(
                        ends,
                        DoubleStream.concat(
                                        DoubleStream.of(-FAR),
                                        DoubleStream.concat(Arrays.stream(cells), DoubleStream.of(FAR)))
                                .toArray());
            }
        }
        Spread[][] noise = new Spread[spreads.length][];
        Arrays.fill(
                noise,
                readNoise.stream().map(sigma -> new Spread.Gaussian(sigma, 0)).toArray(Spread[]::new));
        return new LevelTable(moments.ages, spreads, readNoise.isEmpty() ? null : noise, false);
    }

    /** Returns the cells of the last age, moved and widened to the mean and σ of the end of the clock. */
    private double[] carriedOn(int level) {
        int last = values.length - 1;
        double sigma = moments.sigmas[last][level];
        double wider = sigma > 0 ? moments.sigmas[last + 1][level] / sigma : 1;
        return Arrays.stream(values[last][level])
                .map(value -> moments.means[last + 1][level] + wider * (value - moments.means[last][level]))
                .toArray();
    }

    /** Returns the ranks that share out equally among some cells what two tails leave. An empty tail ends at infinity. */
    private static double[] ends(int cells, double below, double above) {
        double each = (1 - below - above) / cells;
        double[] ends = new double[cells + 1];
        for (int i = 0; i <= cells; i++) {
            ends[i] =
                    2 * i < cells ? -Normal.withAbove(below + i * each) : Normal.withAbove(above + (cells - i) * each);
        }
        return ends;
    }

    /** Returns a digest of the values. */
    @Override
    public String toString() {
        return "measured #" + Integer.toHexString(Arrays.deepHashCode(values)) + (addsUnseen ? " and unseen" : "");
    }
}
