package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.fault.internal.spectrum.PolarOrbit;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.fault.internal.spectrum.SpectrumSettings;
import dev.scrubjay.input.InputException;
import java.nio.file.Path;
import java.util.Map;

/**
 * How many ions come at each LET. LET is in MeV·cm²/mg. Flux is in ions per cm² and second, through an area that faces
 * each ion, summed over all directions. Immutable.
 */
public final class LetSpectrum {
    /** The most points of a table. */
    public static final int MAX_POINTS = Spectrum.MAX_POINTS;

    private final Spectrum spectrum;

    private LetSpectrum(Spectrum spectrum) {
        this.spectrum = spectrum;
    }

    /** Returns a beam of one LET. */
    public static LetSpectrum beam(double let, double fluxPerCm2Second) {
        return lines(Map.of(let, fluxPerCm2Second));
    }

    /** Returns separate LETs, or the middles of bins, each with its own flux. */
    public static LetSpectrum lines(Map<Double, Double> fluxByLet) {
        return new LetSpectrum(Spectrum.of(Axis.LET, Spectrum.Kind.LINES, fluxByLet));
    }

    /**
     * Returns a curve of the flux at or above each LET, which follows a power law between its points, or a straight
     * line to a point of no flux. What remains at the last point is given that LET.
     */
    public static LetSpectrum integral(Map<Double, Double> fluxAboveLet) {
        return new LetSpectrum(Spectrum.of(Axis.LET, Spectrum.Kind.INTEGRAL, fluxAboveLet));
    }

    /** Returns a curve of flux per unit of LET, joined up as for {@link #integral}, and zero beyond its ends. */
    public static LetSpectrum differential(Map<Double, Double> fluxPerLet) {
        return new LetSpectrum(Spectrum.of(Axis.LET, Spectrum.Kind.DIFFERENTIAL, fluxPerLet));
    }

    /**
     * Reads a file of CREME96, SPENVIS or OMERE, or a table whose headings give its kind and units. Of several spectra
     * in one file it takes the first. An orbit's ions are {@linkplain HeavyIons#isotropic() isotropic}.
     *
     * @throws InputException if the file does not hold such a spectrum
     */
    public static LetSpectrum read(Path file) {
        return new LetSpectrum(SpectrumSettings.read(file, Axis.LET));
    }

    /**
     * Returns the cosmic rays from helium up in a polar orbit at 800 km, at solar minimum, behind 100 mil of aluminium
     * (CREME96, as run by The Aerospace Corporation for PRBEM/IRBEM-extras).
     */
    public static LetSpectrum polarOrbit800km() {
        return new LetSpectrum(PolarOrbit.spectrum(Axis.LET));
    }

    /** Returns the flux of all the ions together. */
    public double fluxPerCm2Second() {
        return spectrum.totalFlux();
    }

    Spectrum spectrum() {
        return spectrum;
    }
}
