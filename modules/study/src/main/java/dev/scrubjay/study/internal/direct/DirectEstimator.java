package dev.scrubjay.study.internal.direct;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.scenario.internal.StudySpec;
import dev.scrubjay.study.Estimator;
import dev.scrubjay.study.internal.trial.Batches;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.EstimatorResult;
import dev.scrubjay.study.internal.trial.Intervals;
import dev.scrubjay.study.internal.trial.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** Plain Monte Carlo: whole missions, counted. */
public final class DirectEstimator {
    /** The default budget of a point, in simulated events: some ten seconds of one core. */
    public static final double DEFAULT_EVENTS = 6e7;

    private static final long FIRST_ROUND = 100;

    private DirectEstimator() {}

    public static long maxTrials(StudySpec spec, double events) {
        return spec.maxTrials() > 0 ? spec.maxTrials() : (long) Math.max(FIRST_ROUND, DEFAULT_EVENTS / (events + 2));
    }

    /** Returns about how many trials give a precision at a probability. */
    public static double trialsFor(double p, double precision) {
        return Math.max(FIRST_ROUND, Intervals.Z * Intervals.Z * (1 - p) / p / (precision * precision));
    }

    public static EstimatorResult estimate(Batches batches, double events, boolean faultless) {
        StudySpec spec = batches.point().spec();
        long limit = spec.trials() > 0 ? spec.trials() : faultless ? FIRST_ROUND : maxTrials(spec, events);
        Tally tally = new Tally();
        long wanted = spec.trials() > 0 ? limit : Math.min(limit, FIRST_ROUND);
        Estimate failure;
        do {
            tally.add(batches.run(Chunk.plain(Chunk.Kind.DIRECT, tally.trials, wanted), events));
            failure = Intervals.binomial(tally.failures().count, tally.trials);
            double needed = failure.p() > 0 ? 1.05 * trialsFor(failure.p(), spec.precision()) : Double.MAX_VALUE;
            wanted = Math.min(limit, (long) Math.max(1.1 * tally.trials + 1, Math.min(8.0 * tally.trials, needed)));
        } while (tally.trials < limit && failure.precision() > spec.precision());
        List<Double> overTime = new ArrayList<>();
        double failed = 0;
        for (double bin : tally.byTime) {
            failed += bin;
            overTime.add(failed / tally.trials);
        }
        List<String> notes = failure.p() > 0
                ? List.of()
                : List.of("No trial failed, so only the upper bound says anything."
                        + (spec.trials() > 0
                                ? " 'precision: 5%' in place of 'trials' can reach smaller probabilities."
                                : ""));
        return new EstimatorResult(
                Estimator.DIRECT,
                tally.trials,
                tally.strikes,
                failure,
                Intervals.binomial(tally.due.count, tally.trials),
                Intervals.binomial(tally.sdc.count, tally.trials),
                OptionalDouble.empty(),
                overTime,
                tally.costs.perMission(batches.point()),
                tally.firstFailed < 0 ? OptionalLong.empty() : OptionalLong.of(tally.firstFailed),
                notes);
    }
}
