package dev.scrubjay.study;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.internal.plan.EstimatorChoice;
import dev.scrubjay.study.internal.plan.Planner;
import dev.scrubjay.study.internal.trial.Progress;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.workers.LocalWorkers;
import java.util.List;

/** Runs a scenario. Results depend on the scenario and its seed alone, never on the threads. Immutable. */
public final class Study {
    private final ScenarioFile scenario;
    private final int threads;

    private Study(ScenarioFile scenario, int threads) {
        this.scenario = scenario;
        this.threads = threads;
    }

    /** Returns a study that uses every core. */
    public static Study of(Scenario scenario) {
        return new Study(ScenarioFile.of(scenario), Runtime.getRuntime().availableProcessors());
    }

    /** Returns this study on a number of threads. */
    public Study withThreads(int count) {
        return new Study(scenario, count);
    }

    /**
     * Returns a result for each point of the sweep, in order.
     *
     * @throws InputException if the scenario has no mission or no faults, or is past a limit
     */
    public List<PointResult> run() {
        List<EstimatorChoice> choices =
                scenario.points().stream().map(EstimatorChoice::of).toList();
        try (Workers workers = new LocalWorkers(threads)) {
            return choices.stream()
                    .map(choice -> choice.estimate(workers, Progress.NONE))
                    .toList();
        }
    }

    /**
     * Returns a plan for each point of the sweep but its {@code scrub.period}. Feasible plans come first, in rising
     * order of storage overhead plus share of bandwidth.
     *
     * @throws InputException if the scenario has no mission or no faults, or is past a limit
     */
    public List<Plan> plan(Budget budget) {
        try (Workers workers = new LocalWorkers(threads)) {
            return new Planner(budget, workers, Progress.NONE)
                    .planAll(Planner.pointsOf(scenario), Planner.Ranking.TOTAL);
        }
    }
}
