package dev.scrubjay.study.internal.rare;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.check.Findings;
import dev.scrubjay.study.internal.check.ScheduleTraits;
import dev.scrubjay.study.internal.rare.word.WordFaults;
import dev.scrubjay.study.internal.trial.Tally;
import java.util.List;

/** Whether a point's failures settle to a constant rate, and how soon. */
public final class Stationarity {
    /** A mission must have this many sweeps, and cycles of each environment. */
    private static final double CYCLES = 20;

    private Stationarity() {}

    /** Returns whether faults are steady, and errors are cleared, on a scale well under the mission. */
    public static boolean isSteady(Point point) {
        MemorySpec memory = point.trialMemory();
        Findings findings = Findings.of(point);
        WordFaults faults = WordFaults.of(memory);
        double longest = (double) findings.schedule().periodNanos();
        for (Strikes strikes : faults.strikes()) {
            List<Environment.Phase> phases = strikes.environment().phases();
            double cycle = phases.stream()
                    .mapToDouble(phase -> (double) phase.length().toNanos())
                    .sum();
            longest = Math.max(
                    longest,
                    phases.size() == 1 ? 0 : strikes.environment().repeats() ? cycle : Double.POSITIVE_INFINITY);
        }
        return memory.faults().stream().allMatch(model -> WordFaults.describes(model, memory.layout()))
                && faults.defects().isEmpty()
                && (findings.schedule().refreshes()
                        ? findings.controller().refreshRenews()
                        : !faults.ages() && findings.controller().renews())
                && CYCLES * longest <= point.spec().missionNanos();
    }

    /**
     * Returns the steady rate of failure, in failures a mission. A memory starts with no latent errors and ends by
     * reading those that it has, so where those two matter the rate is taken from the time in between.
     *
     * @param hazards −ln of the chance of no failure by each fiftieth of the mission, and then after its last reads
     */
    public static double steadyRate(Point point, List<Double> hazards) {
        Findings findings = Findings.of(point);
        // Under random visits, a word that fails has waited t + 1 periods on average, and some much longer.
        boolean random = findings.schedule().kind() != ScheduleTraits.Kind.FIXED;
        double settling = (double) findings.schedule().periodNanos()
                * (random ? findings.controller().corrects() + 1 : 1)
                / point.spec().missionNanos();
        if (settling <= 0.01) {
            return hazards.get(Tally.TIME_BINS);
        }
        int skipped = (int) Math.min(0.6 * Tally.TIME_BINS, Math.ceil((random ? 3 : 1) * settling * Tally.TIME_BINS));
        return (hazards.get(Tally.TIME_BINS - 1) - hazards.get(skipped - 1))
                * Tally.TIME_BINS
                / (Tally.TIME_BINS - skipped);
    }
}
