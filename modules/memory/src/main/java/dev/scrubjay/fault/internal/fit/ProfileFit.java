package dev.scrubjay.fault.internal.fit;

import static dev.scrubjay.fault.internal.fit.CurveSearch.NONE;
import static dev.scrubjay.fault.internal.fit.CurveSearch.ONSET;
import static dev.scrubjay.fault.internal.fit.CurveSearch.SATURATION;
import static dev.scrubjay.fault.internal.fit.CurveSearch.SHAPE;
import static dev.scrubjay.fault.internal.fit.CurveSearch.WIDTH;

import dev.scrubjay.fault.BeamRun;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.WeibullFit.Parameter;
import dev.scrubjay.fault.internal.Memo;
import dev.scrubjay.fault.internal.fit.CurveSearch.Found;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * The most likely curve, with intervals from the profile likelihood: a value is within its interval if, with the other
 * three at their best, it raises the deviance by less than the 95% point of χ² with one degree of freedom.
 *
 * @param dispersion the variance of the counts about the curve over a Poisson count's; 1 unless chance cannot explain it
 */
public record ProfileFit(Parameter onset, Parameter width, Parameter shape, Parameter saturation, double dispersion) {
    private static final double CONFIDENCE = 0.95;

    /** Scatter that chance would give less often than this is taken as real. */
    private static final double UNLIKELY = 0.01;

    private static final Memo<List<BeamRun>, ProfileFit> FITS = new Memo<>(ProfileFit::fit);

    /** Fits an immutable list of runs. */
    public static ProfileFit of(List<BeamRun> runs) {
        return FITS.get(runs);
    }

    public Weibull curve() {
        return new Weibull(onset.value(), width.value(), shape.value(), saturation.value());
    }

    private static ProfileFit fit(List<BeamRun> runs) {
        double last =
                runs.stream().mapToDouble(BeamRun::effectiveLetOrEnergy).max().orElseThrow();
        double first = runs.stream()
                .filter(run -> run.upsets() > 0)
                .mapToDouble(BeamRun::effectiveLetOrEnergy)
                .min()
                .orElseThrow(() -> noUpsets(runs, last));
        CurveSearch search = new CurveSearch(new Likelihood(runs), first, last);
        Found best = new Found(new double[4], Double.POSITIVE_INFINITY);
        for (double onset : new double[] {0.1 * first, 0.5 * first, 0.9 * first}) {
            for (double width : new double[] {Math.max(first / 10, last / 100), last / 5, last}) {
                best = best.orBetter(search.best(new double[] {onset, StrictMath.log(width), 0.3, 0}, NONE));
            }
        }
        Weibull curve = CurveSearch.curve(best.point);
        double deviance = runs.stream()
                .mapToDouble(run -> Likelihood.deviance(curve, run))
                .sum();
        long freedom = runs.stream()
                        .filter(run -> run.effectiveLetOrEnergy() > curve.onset())
                        .count()
                - 4;
        boolean scattered =
                freedom > 0 && ChiSquaredDistribution.of((double) freedom).survivalProbability(deviance) < UNLIKELY;
        double dispersion = scattered ? deviance / (double) freedom : 1;
        // With a dispersion that is itself estimated, the ratio follows F rather than χ².
        double rise = scattered
                ? dispersion * FDistribution.of(1, (double) freedom).inverseCumulativeProbability(CONFIDENCE)
                : ChiSquaredDistribution.of(1).inverseCumulativeProbability(CONFIDENCE);
        Profile profile = new Profile(search, best, rise);
        Parameter width = profile.parameter(WIDTH);
        Parameter saturation = profile.parameter(SATURATION);
        // Far below its width a curve is a power law, so only the search's limit on the width held the saturation.
        if (Double.isInfinite(width.high())) {
            saturation = new Parameter(saturation.value(), saturation.low(), Double.POSITIVE_INFINITY);
        }
        return new ProfileFit(profile.parameter(ONSET), width, profile.parameter(SHAPE), saturation, dispersion);
    }

    private static InputException noUpsets(List<BeamRun> runs, double last) {
        // The curve only rises, so the runs at the top bound it all. exp(-3) is 5%.
        double exposure = runs.stream()
                .filter(run -> run.effectiveLetOrEnergy() == last)
                .mapToDouble(BeamRun::exposure)
                .sum();
        return new InputException("no run has an upset, so there is no curve to fit; up to " + Units.format(last, 4)
                + " the cross-section is below " + Units.format(3 / exposure, 3) + " cm2/bit, with 95% confidence");
    }
}
