package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.drift.DriftProcess;
import dev.scrubjay.fault.internal.drift.NoisyReadProcess;
import dev.scrubjay.fault.internal.drift.law.DriftLaw;
import dev.scrubjay.fault.internal.drift.law.GaussianTable;
import dev.scrubjay.fault.internal.drift.law.LevelView;
import dev.scrubjay.fault.internal.drift.law.MeasuredCells;
import dev.scrubjay.fault.internal.drift.law.PhaseChange;
import dev.scrubjay.fault.internal.drift.law.RankedAgeing;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cells that cross read thresholds as the time since their word was written grows. Each write gives each cell a rank
 * among the cells of its level, and the cell then has the value of that rank at its age: mean + z · σ, where levels are
 * Gaussian. Any write of a word, by host, scrubber or refresh, makes its age 0. Immutable: each option returns a changed
 * copy.
 *
 * <p>Unless an option says otherwise, each read threshold is placed at the first age, and stays there. It lies as many σ
 * from the level below as from the level above; or, once a law of Gaussians has noise, where fewest reads err.
 */
public final class Drift implements FaultModel, RateDetails {
    /** The most ages of a table. */
    public static final int MAX_AGES = 1000;

    private final DriftLaw law;

    private Drift(DriftLaw law) {
        this.law = law;
    }

    /** Returns {@link #phaseChange(Duration, double...)} from 20 s, with {@link #phaseChangeConductances}. */
    public static Drift phaseChange(int bitsPerCell) {
        return phaseChange(Duration.ofSeconds(20), phaseChangeConductances(bitsPerCell));
    }

    /**
     * Returns the power law of phase-change memory, g · (t/t0)^−ν, with ν normal as IBM's aihwkit has it: mean
     * clamp(0.0244 − 0.0155 ln g, 0.049, 0.1) and σ clamp(−0.0059 − 0.0125 ln g, 0.008, 0.045). There is no drift before t0,
     * and no noise until an option adds it, without which error rates are far too low.
     *
     * @param conductances g of each level, rising, above 0 and up to 1
     */
    public static Drift phaseChange(Duration t0, double... conductances) {
        return new Drift(DriftLaw.of(PhaseChange.drift(Nanos.positive(t0, "t0"), conductances)));
    }

    /**
     * Returns conductances from 0.01 to 1 whose neighbours all lie equally many σ of ν apart. They are an
     * assumption, not those of a real part.
     */
    public static double[] phaseChangeConductances(int bitsPerCell) {
        return PhaseChange.evenConductances(bitsPerCell);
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
        return new Drift(DriftLaw.of(GaussianTable.of(nanosOf(ages), means, sigmas, false)));
    }

    private static long[] nanosOf(List<Duration> ages) {
        return ages.stream().mapToLong(age -> Nanos.positive(age, "an age")).toArray();
    }

    /**
     * Returns levels that hold just the values that were measured, each as often as it was. The value of each rank is
     * linear in the logarithm of age between ages. After the last, each level moves and widens as its mean and σ would
     * in a {@link #table}.
     *
     * @param ages rising
     * @param values for each age and level, the value of each measured cell, in any order
     * @see #unseenTail()
     */
    public static Drift measured(List<Duration> ages, double[][][] values) {
        if (ages.isEmpty() || ages.size() > MAX_AGES || values.length != ages.size()) {
            throw new InputException(
                    "measured cells need 1 to " + MAX_AGES + " ages, each with values for every level");
        }
        return new Drift(DriftLaw.of(MeasuredCells.of(nanosOf(ages), values)));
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
        return new Drift(law.tracking());
    }

    /** Sets fixed thresholds, one between each two levels at the first age, in the unit of the means or conductances. */
    public Drift withThresholds(double... thresholds) {
        return new Drift(law.fixedAt(thresholds));
    }

    /**
     * Makes each write miss its target by a normal amount, which is independent of the drift that follows.
     *
     * @param sigmas one for all levels or one for each, in the unit of the means or conductances
     * @throws InputException for measured cells, which show this noise already
     */
    public Drift withProgrammingNoise(double... sigmas) {
        return new Drift(law.with(law.noise().withProgramming(sigmas, levels())));
    }

    /**
     * Sets the programming noise of aihwkit's phase-change cells: σ = (0.26348 + 1.9650 g − 1.1731 g²) / 25.
     *
     * @throws InputException if this is not a law of {@link #phaseChange}
     */
    public Drift withPhaseChangeProgrammingNoise() {
        return withProgrammingNoise(PhaseChange.programmingSigmas(law.requirePhaseChange()));
    }

    /**
     * Repeats each write until the cell lies within a distance of its target, which cuts the programming noise off there.
     *
     * @param halfWidths one for all levels or one for each, in the unit of the means or conductances
     * @throws InputException if no programming noise has been set
     */
    public Drift withVerifyWindow(double... halfWidths) {
        return new Drift(law.with(law.noise().withWindow(halfWidths, levels())));
    }

    /**
     * Adds normal noise that is new at each read. A cell then stores the level that was written, and each read by the
     * controller decides afresh what to take it for. So every scrub visit is made, and no {@link FaultEvent} is sent.
     *
     * @param sigmas one for all levels or one for each, in the unit of the values; for {@link #phaseChange}, as a share
     *     of the cell's conductance
     */
    public Drift withReadNoise(double... sigmas) {
        return new Drift(law.with(law.noise().withReading(sigmas, levels())));
    }

    /**
     * Sets the 1/f read noise of aihwkit's phase-change cells. As a share of the conductance, σ is
     * min(0.2, 0.0088 / p^0.65) · √ln((t + 250 ns) / 500 ns) for a cell that was programmed to p.
     *
     * @throws InputException if this is not a law of {@link #phaseChange}
     */
    public Drift withPhaseChangeReadNoise() {
        law.requirePhaseChange();
        return new Drift(law.with(law.noise().withFlicker()));
    }

    /** Returns the number of levels, which must be that of the memory's cells. */
    public int levels() {
        return law.levels();
    }

    /** Returns the probability that a cell written at a level reads as another at an age. */
    public double misreadProbability(int level, Duration age) {
        Objects.checkIndex(level, levels());
        return age.isNegative() || (age.isZero() && !law.noise().disturbsReads())
                ? 0
                : law.curves().misreadProbability(level, Nanos.of(age));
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
        return law.noise().disturbsReads() ? Optional.empty() : Optional.of(new RankedAgeing(law.curves()));
    }

    @Override
    public Optional<ReadNoise> asReadNoise(Layout layout) {
        return law.noise().disturbsReads() ? Optional.of(law.reads()) : Optional.empty();
    }

    /** Returns, for measured cells, the law in which as many cells as may have gone unseen are wrong from the start. */
    @Override
    public Optional<UnseenTail> unseenTail() {
        return law.unseenShare().stream()
                .mapToObj(share -> new UnseenTail(
                        new Drift(law.withUnseenCells()),
                        "The measured cells cannot show what up to " + Units.format(share, 2)
                                + " of a level's cells do, since those may lie beyond all that were measured."))
                .findFirst();
    }

    @Override
    public Optional<CellLevels> cellLevels() {
        return Optional.of(new LevelView(law.curves()));
    }

    @Override
    public FaultProcess start(FaultContext context) {
        if (context.layout().levels() != levels()) {
            throw new InputException("this drift law has " + levels() + " levels, but the memory's cells have "
                    + context.layout().levels());
        }
        return law.noise().disturbsReads()
                ? new NoisyReadProcess(context, law.reads())
                : new DriftProcess(context, law.curves());
    }
}
