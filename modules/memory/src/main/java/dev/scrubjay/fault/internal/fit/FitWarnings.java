package dev.scrubjay.fault.internal.fit;

import dev.scrubjay.fault.BeamRun;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.WeibullFit.Parameter;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.ArrayList;
import java.util.List;

/** Says where the runs do not pin a curve down, and what further runs would. */
public final class FitWarnings {
    /** A parameter whose interval spans more than this factor is not pinned down. */
    private static final double LOOSE = 3;

    /** The share of saturation below which the last run counts as short of it. */
    private static final double SATURATED = 0.8;

    private FitWarnings() {}

    public static List<String> of(ProfileFit fit, List<BeamRun> runs, Axis axis) {
        List<String> warnings = new ArrayList<>();
        Weibull curve = fit.curve();
        List<Double> upsetAt = runs.stream()
                .filter(run -> run.upsets() > 0)
                .map(BeamRun::effectiveLetOrEnergy)
                .distinct()
                .sorted()
                .toList();
        String noun = axis.noun();
        if (upsetAt.size() < 4) {
            warnings.add("there are upsets at only " + upsetAt.size() + " of the 4 values of " + noun
                    + " that four parameters need, so many curves fit as well as this one; add runs");
        }
        double last = upsetAt.get(upsetAt.size() - 1);
        double reached = curve.cm2PerBit(last) / curve.saturationCm2PerBit();
        if (reached < SATURATED || isLoose(fit.saturation())) {
            warnings.add((reached < SATURATED
                            ? "saturation was never reached: at " + noun + " " + Units.format(last, 4)
                                    + " the curve stands at " + Units.format(100 * reached, 2)
                                    + "% of it, so the saturation is extrapolated"
                            : "the runs do not pin down the saturation")
                    + " (" + span(fit.saturation()) + " cm2/bit); add runs at a higher " + noun);
        }
        if (isLoose(fit.onset())) {
            warnings.add("the runs do not pin down the onset (" + span(fit.onset()) + " " + axis.unit()
                    + "), on which a rate in orbit depends steeply; add long runs below " + noun + " "
                    + Units.format(upsetAt.get(0), 4));
        }
        if (isLoose(fit.width())) {
            warnings.add("the runs do not pin down the width (" + span(fit.width()) + " " + axis.unit()
                    + "); add runs about the knee of the curve and above it");
        }
        if (isLoose(fit.shape())) {
            warnings.add("the runs do not pin down the shape (" + span(fit.shape())
                    + "); add runs on the rising part of the curve");
        }
        if (fit.dispersion() > 1) {
            warnings.add("the runs scatter about the curve " + Units.format(Math.sqrt(fit.dispersion()), 3)
                    + " times as far as Poisson counts would, and the intervals are widened for that; the cause may be"
                    + " clusters (add a column of events), errors of fluence, or a part that follows no Weibull curve");
        }
        return warnings;
    }

    private static boolean isLoose(Parameter parameter) {
        return parameter.high() > LOOSE * parameter.low();
    }

    private static String span(Parameter parameter) {
        return Units.format(parameter.low(), 3)
                + (Double.isInfinite(parameter.high()) ? " or more" : " to " + Units.format(parameter.high(), 3));
    }
}
