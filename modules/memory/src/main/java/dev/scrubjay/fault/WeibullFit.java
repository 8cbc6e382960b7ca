package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.fit.FitWarnings;
import dev.scrubjay.fault.internal.fit.ProfileFit;
import dev.scrubjay.fault.internal.fit.RunTable;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.input.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The {@link Weibull} curve that makes the counts of a beam test most likely, each being Poisson with the mean σ ·
 * {@link BeamRun#exposure()}. Runs with no upsets count like the rest. Intervals come from the profile likelihood.
 * Immutable.
 */
public final class WeibullFit {
    /** The most runs of one fit. */
    public static final int MAX_RUNS = 1000;

    /**
     * A fitted value with its 95% interval.
     *
     * @param value the most likely value
     * @param low the lower end, which is 0 if the runs set none
     * @param high the upper end, which is infinite if the runs set none
     */
    public record Parameter(double value, double low, double high) {}

    private final boolean protons;
    private final List<BeamRun> runs;
    private final ProfileFit fit;
    private final List<String> warnings;

    private WeibullFit(RunTable table) {
        this.protons = table.axis() == Axis.ENERGY;
        this.runs = table.runs();
        this.fit = ProfileFit.of(runs);
        this.warnings = Stream.concat(table.warnings().stream(), FitWarnings.of(fit, runs, table.axis()).stream())
                .toList();
    }

    /**
     * Fits runs with heavy ions.
     *
     * @throws InputException if no run has an upset
     */
    public static WeibullFit ofIons(List<BeamRun> runs) {
        return new WeibullFit(RunTable.of(Axis.LET, runs));
    }

    /**
     * Fits runs with protons. Their tilts are ignored.
     *
     * @throws InputException if no run has an upset
     */
    public static WeibullFit ofProtons(List<BeamRun> runs) {
        return new WeibullFit(RunTable.of(Axis.ENERGY, runs));
    }

    /**
     * Fits a table with the columns LET (or energy), fluence, upsets and bits, and perhaps tilt and events.
     *
     * @param bits the bits of every run, for a table without that column
     * @throws InputException if the table is not such, or no run has an upset
     */
    public static WeibullFit read(Path table, OptionalLong bits) {
        return new WeibullFit(RunTable.read(table, Axis.LET, bits));
    }

    /** Returns whether the curve is of protons, in MeV, rather than of ions, in MeV·cm²/mg. */
    public boolean isOfProtons() {
        return protons;
    }

    /** Returns the runs. */
    public List<BeamRun> runs() {
        return runs;
    }

    /** Returns the most likely curve. */
    public Weibull curve() {
        return fit.curve();
    }

    /** Returns the onset. */
    public Parameter onset() {
        return fit.onset();
    }

    /** Returns the width. */
    public Parameter width() {
        return fit.width();
    }

    /** Returns the shape. */
    public Parameter shape() {
        return fit.shape();
    }

    /** Returns the saturation, in cm² per bit. */
    public Parameter saturation() {
        return fit.saturation();
    }

    /** Returns what the runs leave open, and where they do not follow the curve. */
    public List<String> warnings() {
        return warnings;
    }
}
