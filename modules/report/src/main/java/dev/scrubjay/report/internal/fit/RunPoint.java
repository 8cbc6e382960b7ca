package dev.scrubjay.report.internal.fit;

import dev.scrubjay.fault.BeamRun;
import dev.scrubjay.fault.WeibullFit;
import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * A run's own cross-section, in cm² per bit, with the exact 95% interval of its count of events (Garwood's).
 *
 * @param fittedUpsets the count that the curve gives the run
 */
record RunPoint(BeamRun run, double value, double low, double high, double fittedUpsets) {
    static List<RunPoint> of(WeibullFit fit) {
        return fit.runs().stream().map(run -> of(run, fit)).toList();
    }

    private static RunPoint of(BeamRun run, WeibullFit fit) {
        double events = (double) run.events();
        double perEvent = (events == 0 ? 1 : (double) run.upsets() / events) / run.exposure();
        return new RunPoint(
                run,
                events * perEvent,
                events == 0 ? 0 : perEvent * GammaDistribution.of(events, 1).inverseCumulativeProbability(0.025),
                perEvent * GammaDistribution.of(events + 1, 1).inverseCumulativeProbability(0.975),
                fit.curve().cm2PerBit(run.effectiveLetOrEnergy()) * run.exposure());
    }

    double at() {
        return run.effectiveLetOrEnergy();
    }
}
