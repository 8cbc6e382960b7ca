package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.UpsetRegion;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.input.InputException;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;

/**
 * All that decides the rate and the clusters of ions, but for the layout.
 *
 * @param scatter the standard deviation of ln(area) from ion to ion
 * @param letPerLevel the LET that moves a multilevel cell down one level, or 0 if the move does not depend on LET
 */
public record IonField(
        Weibull crossSection,
        UpsetRegion region,
        Spectrum spectrum,
        Incidence incidence,
        double scatter,
        double letPerLevel) {
    public IonField {
        if (!(scatter >= 0 && scatter <= 1)) {
            throw new InputException("a scatter is 0 to 1, not " + scatter);
        }
    }

    public IonField with(Incidence newIncidence) {
        return new IonField(crossSection, region, spectrum, newIncidence, scatter, letPerLevel);
    }

    public IonField withScatter(double sigma) {
        return new IonField(crossSection, region, spectrum, incidence, sigma, letPerLevel);
    }

    public IonField withLetPerLevel(double let) {
        return new IonField(crossSection, region, spectrum, incidence, scatter, let);
    }

    /** Returns the upsets per bit and second of each line of the spectrum. */
    public SortedMap<Double, Double> upsetsByLet() {
        double cos = incidence.cosTilt();
        DoubleUnaryOperator cm2PerBit = incidence.isotropic()
                ? SensitiveVolume.of(crossSection, incidence)::cm2PerBit
                : let -> cos * crossSection.cm2PerBit(let / cos);
        SortedMap<Double, Double> lines = spectrum.lines();
        lines.replaceAll((let, flux) -> flux * cm2PerBit.applyAsDouble(let));
        return lines;
    }

    /** Returns the levels by which a LET moves a cell down, or 0 if the move does not depend on LET. */
    int magnitude(double let, int bitsPerCell) {
        // 2.1 / 0.7 is a hair above 3 in binary, and must still give 3.
        return letPerLevel == 0 || bitsPerCell == 1
                ? 0
                : (int) Math.min((1 << bitsPerCell) - 1, Math.ceil(let / letPerLevel * (1 - 1e-12)));
    }
}
