package dev.scrubjay.study.internal.plan;

import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.Budget;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.Plan;
import dev.scrubjay.study.Ranking;
import dev.scrubjay.study.internal.trial.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plans each point of a sweep, and ranks the plans. */
public final class Planner {
    private Planner() {}

    /** Plans the points of a sweep, with the period no longer swept. */
    public static List<Plan> planAll(List<Point> sweep, Budget budget, Ranking ranking, Execution execution) {
        List<ScrubTimes> points = ScrubTimes.ofSweep(sweep);
        for (ScrubTimes times : points) {
            Point point = times.point();
            EstimatorChoice.of(times.written().size() > 1 ? times.pointAt(Nanos.MAX_SPAN, Map.of()) : point);
            if (ranking == Ranking.ENERGY && point.spec().readJoules().isEmpty()) {
                throw point.top()
                        .problem(
                                "energy",
                                "ranking by energy needs it; add 'energy: {read: 10 pJ, write: 12 pJ}' with your figures");
            }
        }
        execution.listener().started(points.size(), 0);
        List<Plan> plans = new ArrayList<>();
        try (Workers workers = execution.workers().get()) {
            for (ScrubTimes times : points) {
                execution.listener().pointStarted(times.point());
                Plan plan = withinBandwidth(
                        new PointPlanner(times, new Probes(times, execution, workers), budget).plan(), budget);
                execution.listener().planFinished(times.point(), plan);
                plans.add(plan);
            }
        }
        plans.sort(Comparator.comparing((Plan plan) -> !plan.feasible())
                .thenComparingDouble(plan -> plan.feasible()
                        ? cost(plan, ranking)
                        : plan.result().failure().high())
                .thenComparingDouble(plan -> cost(plan, Ranking.TOTAL)));
        return plans;
    }

    private static double cost(Plan plan, Ranking ranking) {
        Cost cost = plan.result().cost();
        return switch (ranking) {
            case TOTAL -> cost.storageOverhead() + cost.bandwidthShare();
            case STORAGE -> cost.storageOverhead();
            case BANDWIDTH -> cost.bandwidthShare();
            case ENERGY -> cost.scrubJoules().orElseThrow();
        };
    }

    /** The search goes by the period, but a policy may sweep faster than that, and rewrites take time too. */
    private static Plan withinBandwidth(Plan plan, Budget budget) {
        double share = plan.result().cost().bandwidthShare();
        if (!plan.feasible() || share <= 1.001 * budget.bandwidthShare()) {
            return plan;
        }
        return new PlanRecord(
                false,
                Optional.empty(),
                Map.of(),
                plan.result(),
                "Meeting the budget takes " + Units.formatShare(share) + " of the memory's time, and "
                        + Units.formatShare(budget.bandwidthShare()) + " is allowed.");
    }
}
