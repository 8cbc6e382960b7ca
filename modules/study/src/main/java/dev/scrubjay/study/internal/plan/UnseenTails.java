package dev.scrubjay.study.internal.plan;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.fault.UnseenTail;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.Figure;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.internal.spi.PointRecord;
import dev.scrubjay.study.internal.trial.Intervals;
import dev.scrubjay.study.internal.trial.Progress;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.trial.WorstCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Raises the upper ends of a result's intervals to those of the worst case that its fault models' data leaves open. */
final class UnseenTails {
    private static final Estimate ANY = new Estimate(1, 0, 1);

    private UnseenTails() {}

    static PointResult allowFor(Point point, PointResult seen, Workers workers, Progress progress) {
        String unseen = point.trialMemory().faults().stream()
                .flatMap(model -> model.unseenTail().stream())
                .map(UnseenTail::description)
                .distinct()
                .collect(Collectors.joining(" "));
        if (unseen.isEmpty()) {
            return seen;
        }
        Optional<PointResult> worst = worstOf(point, workers, progress);
        Estimate failure = upTo(seen.failure(), worst.map(PointResult::failure).orElse(ANY));
        Estimate due = upTo(seen.due(), worst.map(PointResult::due).orElse(ANY));
        Estimate sdc = upTo(seen.sdc(), worst.map(PointResult::sdc).orElse(ANY));
        double precision = point.spec().precision();
        boolean asked = point.spec().trials() == 0;
        boolean restsOnIt =
                failure.high() > (1 + 2 * precision) * seen.failure().high();
        List<String> notes = new ArrayList<>(seen.notes());
        if (seen.failure().p() == 0) {
            // More trials are no remedy where the data has no such failure to find.
            notes.removeIf(note -> restsOnIt && note.contains("'max-trials'"));
        }
        notes.add(unseen + " The upper ends of the intervals allow for that"
                + (restsOnIt
                        ? ", and this answer rests on it. Only more data narrows them, not more trials."
                        : ", which changes this answer by under " + Units.formatShare(2 * precision) + "."));
        double mostLost = worst.flatMap(PointResult::wordsLost)
                .map(Figure::high)
                .orElse((double) point.trialMemory().words());
        return new PointRecord(
                seen.parameters(),
                seen.method(),
                seen.trials(),
                seen.strikes(),
                seen.missionSeconds(),
                failure,
                due,
                sdc,
                upTo(seen.fit(), worst.map(result -> result.fit().high()).orElse(Double.POSITIVE_INFINITY)),
                seen.mttfSeconds(),
                seen.wordsLost().map(lost -> upTo(lost, mostLost)),
                seen.oneStrikeShare(),
                seen.precisionMet() && !(asked && restsOnIt),
                seen.duePrecisionMet() && (!asked || Intervals.meets(due, 2 * precision)),
                seen.sdcPrecisionMet() && (!asked || Intervals.meets(sdc, 2 * precision)),
                seen.constantRate(),
                seen.failureOverTime(),
                seen.cost(),
                seen.failedTrial(),
                List.copyOf(notes));
    }

    /** Returns nothing if the worst case has too many faults to be run, which leaves no bound. */
    private static Optional<PointResult> worstOf(Point point, Workers workers, Progress progress) {
        try {
            return Optional.of(EstimatorChoice.of(WorstCase.of(point).point())
                    .estimate(WorstCase.workersFor(point, workers), progress));
        } catch (InputException e) {
            return Optional.empty();
        } finally {
            point.memo().forget(WorstCase.class);
        }
    }

    private static Estimate upTo(Estimate seen, Estimate worst) {
        return new Estimate(seen.p(), seen.low(), Math.max(seen.high(), worst.high()));
    }

    private static Figure upTo(Figure seen, double high) {
        return new Figure(seen.value(), seen.low(), Math.max(seen.high(), high));
    }
}
