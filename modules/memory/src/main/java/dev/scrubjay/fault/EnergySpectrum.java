package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.fault.internal.spectrum.PolarOrbit;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.fault.internal.spectrum.SpectrumSettings;
import dev.scrubjay.input.InputException;
import java.nio.file.Path;
import java.util.Map;

/**
 * How many protons come at each energy, in MeV. Flux is per cm² and second, summed over all directions. Curves are
 * joined up as those of {@link LetSpectrum} are. Immutable.
 */
public final class EnergySpectrum {
    private final Spectrum spectrum;

    private EnergySpectrum(Spectrum spectrum) {
        this.spectrum = spectrum;
    }

    /** Returns a beam of one energy. */
    public static EnergySpectrum beam(double energyMeV, double fluxPerCm2Second) {
        return lines(Map.of(energyMeV, fluxPerCm2Second));
    }

    /** Returns separate energies, or the middles of bins, each with its own flux. */
    public static EnergySpectrum lines(Map<Double, Double> fluxByEnergy) {
        return new EnergySpectrum(Spectrum.of(Axis.ENERGY, Spectrum.Kind.LINES, fluxByEnergy));
    }

    /** Returns a curve of the flux at or above each energy. What remains at the last point is given that energy. */
    public static EnergySpectrum integral(Map<Double, Double> fluxAboveEnergy) {
        return new EnergySpectrum(Spectrum.of(Axis.ENERGY, Spectrum.Kind.INTEGRAL, fluxAboveEnergy));
    }

    /** Returns a curve of flux per MeV, which is zero beyond its ends. */
    public static EnergySpectrum differential(Map<Double, Double> fluxPerMeV) {
        return new EnergySpectrum(Spectrum.of(Axis.ENERGY, Spectrum.Kind.DIFFERENTIAL, fluxPerMeV));
    }

    /**
     * Reads the first spectrum of protons in a file of CREME96, SPENVIS or OMERE, or a table whose headings give its
     * kind and units.
     *
     * @throws InputException if the file does not hold such a spectrum
     */
    public static EnergySpectrum read(Path file) {
        return new EnergySpectrum(SpectrumSettings.read(file, Axis.ENERGY));
    }

    /** Returns the protons, nearly all trapped, that go with {@link LetSpectrum#polarOrbit800km()}. */
    public static EnergySpectrum polarOrbit800km() {
        return new EnergySpectrum(PolarOrbit.spectrum(Axis.ENERGY));
    }

    /** Returns the flux of all the protons together. */
    public double fluxPerCm2Second() {
        return spectrum.totalFlux();
    }

    Spectrum spectrum() {
        return spectrum;
    }
}
