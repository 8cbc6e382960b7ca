package dev.scrubjay.study.internal.rare;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scrub.internal.Patrol;
import dev.scrubjay.scrub.internal.RandomScrub;
import java.util.List;

/** How soon a point's failures settle to a constant rate. */
public final class Stationarity {
    private Stationarity() {}

    /** Returns the longest cycle of the strikes' environments, or infinity unless all faults are strikes that have one. */
    public static double cycleNanos(MemorySpec memory) {
        double longest = 0;
        if (!memory.faults().stream()
                .allMatch(model -> model.asStrikes(memory.layout()).isPresent())) {
            return Double.POSITIVE_INFINITY;
        }
        for (Strikes strikes : strikesOf(memory)) {
            List<Environment.Phase> phases = strikes.environment().phases();
            double cycle = strikes.environment().repeats()
                    ? phases.stream()
                            .mapToDouble(phase -> (double) phase.length().toNanos())
                            .sum()
                    : Double.POSITIVE_INFINITY;
            longest = Math.max(longest, phases.size() == 1 ? 0 : cycle);
        }
        return longest;
    }

    /** Returns the scrub period of a memory that the rare-event estimator covers, or 0 if it has none. */
    static long periodNanos(MemorySpec memory) {
        return memory.scrub() instanceof Patrol.Policy patrol
                ? patrol.periodNanos()
                : memory.scrub() instanceof RandomScrub.Policy random ? random.periodNanos() : 0;
    }

    /**
     * Returns whether DUE and SDC may come at different times, by enough for the earlier to hide the later. With no
     * scrubbing they cannot, since all words are read at the end.
     *
     * @param failures the mean number of failures in a mission
     */
    public static boolean orderMatters(Point point, double failures) {
        MemorySpec memory = point.trialMemory();
        double settling = Math.max(cycleNanos(memory), 3.0 * periodNanos(memory));
        return periodNanos(memory) > 0
                && failures * Math.min(1, settling / point.spec().missionNanos()) > 0.01;
    }

    /** Returns about the most strikes that land on a word between two of its visits. */
    public static double strikesPerGap(Point point) {
        MemorySpec memory = point.trialMemory();
        long mission = point.spec().missionNanos();
        long gap = periodNanos(memory) > 0 ? Math.min(mission, periodNanos(memory)) : mission;
        double strikes = 0;
        for (Strikes source : strikesOf(memory)) {
            double whole = source.environment().exposureUntil(mission);
            double peak = source.environment().phases().stream()
                    .mapToDouble(phase ->
                            phase.factor() * Math.min(gap, phase.length().toNanos()))
                    .max()
                    .orElseThrow();
            strikes += source.ratePerCellSecond().orElseThrow()
                    / Nanos.SECOND
                    * Math.min(whole, Math.max(peak, whole * gap / mission));
        }
        return strikes * memory.layout().cellsPerWord();
    }

    static List<Strikes> strikesOf(MemorySpec memory) {
        return memory.faults().stream()
                .flatMap(model -> model.asStrikes(memory.layout()).orElseThrow().stream())
                .toList();
    }
}
