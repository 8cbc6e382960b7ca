package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.drift.DriftCurves;
import dev.scrubjay.fault.internal.drift.DriftProcess;
import dev.scrubjay.fault.internal.drift.GaussianAgeing;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cells that cross read thresholds as the time since their word was written grows. Each write gives each cell a
 * standard normal z, and the cell then reads as mean + z · σ of its level at its age. Any write of a word, by host,
 * scrubber or refresh, makes its age 0. Immutable: each option returns a changed copy.
 *
 * <p>Unless an option says otherwise, each read threshold lies as many σ from the level below as from the level above
 * at the first age, and stays there.
 */
public final class Drift implements FaultModel {
    /** The most ages of a table. */
    public static final int MAX_AGES = 1000;

    private static final double LOWEST_CONDUCTANCE = 0.01;

    private final DriftCurves curves;

    /** Whether the curves are of the logarithm of what the user's thresholds measure. */
    private final boolean logarithmic;

    private Drift(DriftCurves curves, boolean logarithmic) {
        this.curves = curves;
        this.logarithmic = logarithmic;
    }

    /** Returns {@link #phaseChange(Duration, double...)} from 20 s, with {@link #phaseChangeConductances}. */
    public static Drift phaseChange(int bitsPerCell) {
        return phaseChange(Duration.ofSeconds(20), phaseChangeConductances(bitsPerCell));
    }

    /**
     * Returns the power law of phase-change memory, g · (t/t0)^−ν, with ν normal as IBM's aihwkit has it: mean
     * clamp(0.0244 − 0.0155 ln g, 0.049, 0.1) and σ clamp(−0.0059 − 0.0125 ln g, 0.008, 0.045). There is no programming
     * or read noise, and no drift before t0.
     *
     * @param conductances g of each level, rising, above 0 and up to 1
     */
    public static Drift phaseChange(Duration t0, double... conductances) {
        long first = Nanos.positive(t0, "t0");
        double span = StrictMath.log((double) Nanos.MAX_CLOCK / (double) first);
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
        return new Drift(DriftCurves.of(new long[] {first, Nanos.MAX_CLOCK}, means, sigmas), true);
    }

    private static double exponentSigma(double logConductance) {
        return Math.max(0.008, Math.min(0.045, -0.0059 - 0.0125 * logConductance));
    }

    /**
     * Returns conductances from 0.01 to 1 whose neighbours all lie equally many σ of ν apart. They are an
     * assumption, not those of a real part.
     */
    public static double[] phaseChangeConductances(int bitsPerCell) {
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

    /**
     * Returns levels that are Gaussian at each of some ages, in any one unit. Means and σ are linear in the logarithm
     * of age between these, and go on so after the last, except that σ then never shrinks. Before the first age the
     * first row holds, so its errors are there 1 ns after a write.
     *
     * @param ages rising
     * @param means for each age, the mean of each level, rising
     * @param sigmas for each age, the standard deviation of each level
     */
    public static Drift table(List<Duration> ages, double[][] means, double[][] sigmas) {
        if (ages.isEmpty() || ages.size() > MAX_AGES || means.length != ages.size() || sigmas.length != ages.size()) {
            throw new InputException("a drift table needs 1 to " + MAX_AGES + " ages, each with means and sigmas");
        }
        long[] nanos =
                ages.stream().mapToLong(age -> Nanos.positive(age, "an age")).toArray();
        return new Drift(DriftCurves.of(nanos, means, sigmas), false);
    }

    /**
     * Returns the threshold voltages of TLC NAND flash after 2,000 cycles, at 1 day and 1 year (Cai et al., Proc. IEEE
     * 2017, second-hand). That σ stays as it is at 1 day is an assumption.
     */
    public static Drift tlcNand() {
        double[] sigmas = {48.2, 9.7, 9.7, 9.4, 9.3, 9.1, 9.3, 8.5};
        double[][] means = {
            {-92.7, 66.6, 128.1, 191.9, 254.9, 318.3, 384.3, 448.1},
            {-69.4, 76.6, 134.2, 195.2, 255.3, 316.0, 379.6, 440.8}
        };
        return table(List.of(Duration.ofDays(1), Duration.ofNanos(Nanos.YEAR)), means, new double[][] {sigmas, sigmas});
    }

    /** Moves the thresholds with the levels, as a reader that knows each word's age can. Only the spread then errs. */
    public Drift withTrackingThresholds() {
        return new Drift(curves.tracking(), logarithmic);
    }

    /** Sets fixed thresholds, one between each two levels at the first age, in the unit of the means or conductances. */
    public Drift withThresholds(double... thresholds) {
        double[] own = Arrays.stream(thresholds)
                .map(value -> logarithmic ? StrictMath.log(value) : value)
                .toArray();
        return new Drift(curves.fixedAt(own), logarithmic);
    }

    /** Returns the number of levels, which must be that of the memory's cells. */
    public int levels() {
        return curves.levels();
    }

    /** Returns the probability that a cell written at a level reads as another at an age. */
    public double misreadProbability(int level, Duration age) {
        Objects.checkIndex(level, levels());
        return age.isZero() || age.isNegative() ? 0 : curves.misreadProbability(level, Nanos.of(age));
    }

    /** Returns the cells that read wrongly at the end if they hold random levels and nothing is rewritten. */
    @Override
    public double expectedEvents(Layout layout, Duration time) {
        double share = IntStream.range(0, levels())
                .mapToDouble(level -> misreadProbability(level, time))
                .average()
                .orElseThrow();
        return share * (double) layout.cells();
    }

    /** Returns the same for a memory in which a refresh rewrites every word once in a period. */
    @Override
    public double expectedEvents(Layout layout, Duration time, Duration refreshPeriod) {
        double lives = (double) Nanos.of(time) / (double) Nanos.positive(refreshPeriod, "the refresh period");
        return lives <= 1 ? expectedEvents(layout, time) : lives * expectedEvents(layout, refreshPeriod);
    }

    @Override
    public Optional<CellAgeing> asAgeing(Layout layout) {
        return Optional.of(new GaussianAgeing(curves));
    }

    @Override
    public FaultProcess start(FaultContext context) {
        if (context.layout().levels() != levels()) {
            throw new InputException("this drift law has " + levels() + " levels, but the memory's cells have "
                    + context.layout().levels());
        }
        return new DriftProcess(context, curves);
    }
}
