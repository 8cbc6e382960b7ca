package dev.scrubjay.fault.internal.fit;

import dev.scrubjay.fault.BeamRun;
import dev.scrubjay.fault.Weibull;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The Poisson likelihood of a campaign, as a deviance: twice the log-likelihood that a curve loses against one through
 * every point. Runs at one effective LET are pooled, which moves it by a constant only. A run whose upsets came in
 * clusters counts as its events would, with its exposure scaled alike.
 */
final class Likelihood {
    /** Stands for a curve that cannot give the upsets that were seen. The optimiser needs it finite. */
    static final double IMPOSSIBLE = 1e100;

    private final double[] at;
    private final double[] events;
    private final double[] exposures;
    private final double totalEvents;

    Likelihood(List<BeamRun> runs) {
        SortedMap<Double, double[]> pooled = new TreeMap<>();
        for (BeamRun run : runs) {
            double[] sums = pooled.computeIfAbsent(run.effectiveLetOrEnergy(), first -> new double[2]);
            sums[0] += (double) run.events();
            sums[1] += eventExposure(run);
        }
        at = pooled.keySet().stream().mapToDouble(key -> key).toArray();
        events = pooled.values().stream().mapToDouble(sums -> sums[0]).toArray();
        exposures = pooled.values().stream().mapToDouble(sums -> sums[1]).toArray();
        totalEvents = Arrays.stream(events).sum();
    }

    private static double eventExposure(BeamRun run) {
        return run.upsets() == 0 ? run.exposure() : run.exposure() * (double) run.events() / (double) run.upsets();
    }

    private double[] means(Weibull curve) {
        double[] means = new double[at.length];
        Arrays.setAll(means, i -> exposures[i] * curve.cm2PerBit(at[i]));
        return means;
    }

    /** Returns the saturation that is most likely with the rest of a curve: that which gives the total count. */
    double bestSaturation(Weibull curve) {
        return curve.saturationCm2PerBit() * totalEvents / sum(means(curve));
    }

    /** Returns the deviance of a curve as it is, or with its saturation at the best. */
    double deviance(Weibull curve, boolean bestSaturation) {
        double[] means = means(curve);
        double scale = bestSaturation ? totalEvents / sum(means) : 1;
        double deviance = 0;
        for (int i = 0; i < means.length; i++) {
            deviance += deviance(events[i], scale * means[i]);
        }
        return deviance < IMPOSSIBLE ? deviance : IMPOSSIBLE;
    }

    /** Returns the deviance of one run by itself. */
    static double deviance(Weibull curve, BeamRun run) {
        return deviance((double) run.events(), eventExposure(run) * curve.cm2PerBit(run.effectiveLetOrEnergy()));
    }

    private static double deviance(double seen, double mean) {
        return 2 * (mean - seen + (seen == 0 ? 0 : seen * StrictMath.log(seen / mean)));
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
