package dev.scrubjay.study.internal.plan;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.scenario.internal.Change;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.study.Budget;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.Plan;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.Ranking;
import dev.scrubjay.study.internal.check.Findings;
import dev.scrubjay.study.internal.trial.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Searches for the longest scrub period whose upper bound meets a budget, taking failure to grow with the period. */
public final class Planner {
    /** The search ends when the period that fails is at most this much longer than the one that does not. */
    private static final double CLOSE_ENOUGH = 1.03;

    private record Probe(long nanos, EstimatorChoice choice, PointResult result) {}

    private final Budget budget;
    private final Workers workers;
    private final Execution execution;

    private Planner(Budget budget, Workers workers, Execution execution) {
        this.budget = budget;
        this.workers = workers;
        this.execution = execution;
    }

    private static Change period(long nanos) {
        return new Change("scrub.period", nanos + " ns", "plan, which sets the period");
    }

    /** Plans the points of a sweep, with the period no longer swept. */
    public static List<Plan> planAll(List<Point> sweep, Budget budget, Ranking ranking, Execution execution) {
        Point first = sweep.get(0);
        List<Point> points = first.source().with(period(Nanos.MAX_SPAN)).points(first.locator());
        for (Point point : points) {
            EstimatorChoice.of(point);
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
            Planner planner = new Planner(budget, workers, execution);
            for (Point point : points) {
                execution.listener().pointStarted(point);
                Plan plan = planner.withinBandwidth(planner.plan(point));
                execution.listener().planFinished(point, plan);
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

    private Plan plan(Point point) {
        long mission = point.spec().missionNanos();
        double allowed = budget.probabilityOver(Duration.ofNanos(mission));
        if (!hasPeriod(point)) {
            Probe only = probe(point, mission);
            PointResult result = only.result;
            boolean met = result.failure().high() <= allowed;
            return new PlanRecord(
                    met,
                    Optional.empty(),
                    result,
                    met
                            ? "This policy has no period to set, and meets the budget as it is."
                            : whyNot(only, allowed, "With this policy, which has no period to set"));
        }
        long shortest = shortestPeriod(point);
        Probe bad = probe(point, Math.max(mission, shortest));
        if (bad.result.failure().high() <= allowed) {
            return found(bad, "It meets the budget with one sweep in the whole mission.");
        }
        Probe good = bad.nanos == shortest ? bad : probe(point, shortest);
        if (good.result.failure().high() > allowed) {
            return new PlanRecord(
                    false,
                    Optional.empty(),
                    good.result,
                    whyNot(
                            good,
                            allowed,
                            "At " + Units.formatNanos((double) shortest, 3)
                                    + ", the shortest period that the bandwidth allows"));
        }
        for (int step = 0; bad.nanos > CLOSE_ENOUGH * good.nanos + 1; step++) {
            Probe next = probe(point, between(good, bad, allowed, step));
            if (next.result.failure().high() <= allowed) {
                good = next;
            } else {
                bad = next;
            }
        }
        return found(good, "At " + Units.formatNanos((double) bad.nanos, 3) + " the upper bound is over the budget.");
    }

    /** Tells by trying: {@code none} has no period, nor has {@code scheduled} if each phase has its own. */
    private static boolean hasPeriod(Point point) {
        return Stream.of(point, point.with(period(Nanos.MAX_SPAN / 2)))
                        .map(each -> {
                            try (TrialMemory memory = new TrialMemory(each.trialMemory(), TrialMemory.Shortcuts.NONE)) {
                                return memory.schedule().identity() + " "
                                        + memory.schedule().periodNanos();
                            }
                        })
                        .distinct()
                        .count()
                > 1;
    }

    /** The search goes by the period, but a policy may sweep faster than that, and rewrites take time too. */
    private Plan withinBandwidth(Plan plan) {
        double share = plan.result().cost().bandwidthShare();
        if (!plan.feasible() || share <= 1.001 * budget.bandwidthShare()) {
            return plan;
        }
        return new PlanRecord(
                false,
                Optional.empty(),
                plan.result(),
                "Meeting the budget takes " + Units.formatShare(share) + " of the memory's time, and "
                        + Units.formatShare(budget.bandwidthShare()) + " is allowed.");
    }

    private static Plan found(Probe probe, String reason) {
        return new PlanRecord(true, Optional.of(Duration.ofNanos(probe.nanos)), probe.result, reason);
    }

    private long shortestPeriod(Point point) {
        MemorySpec memory = point.trialMemory();
        boolean refresh = point.refreshPeriod().isPresent();
        double visit = (double) memory.latency().readNanos()
                + (refresh ? memory.latency().writeNanos() : 0);
        double share = Math.max(
                1e-18, Math.min(budget.bandwidthShare(), 1 - Findings.of(point).steadyShare()));
        long nanos = (long) Math.min((double) Nanos.MAX_SPAN, Math.ceil(memory.words() * Math.max(1, visit / share)));
        // A policy may have a floor of its own, and plain trials a limit.
        while (nanos < Nanos.MAX_SPAN && !accepts(point, nanos)) {
            nanos = Math.min(Nanos.MAX_SPAN, nanos + nanos / 4 + 1);
        }
        return nanos;
    }

    private static boolean accepts(Point point, long nanos) {
        try {
            EstimatorChoice.of(point.with(period(nanos)));
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private Probe probe(Point point, long nanos) {
        EstimatorChoice choice = EstimatorChoice.of(point.with(period(nanos)));
        return new Probe(
                nanos,
                choice,
                execution.store().load(choice.point()).orElseGet(() -> execution.estimate(choice, workers)));
    }

    /** Failure is near a power of the period, so it interpolates on log axes, and halves when that is slow. */
    private static long between(Probe good, Probe bad, double allowed, int step) {
        double span = StrictMath.log((double) bad.nanos / good.nanos);
        double low = logHazard(good.result.failure().high());
        double share =
                (logHazard(allowed) - low) / (logHazard(bad.result.failure().high()) - low);
        if (step % 3 == 2 || !(share > 0 && share < 1)) {
            share = 0.5;
        }
        // Staying a little way inside lets the far end close in too.
        double margin = Math.min(0.5, 0.8 * StrictMath.log(CLOSE_ENOUGH) / span);
        double nanos = good.nanos * StrictMath.exp(span * Math.max(margin, Math.min(1 - margin, share)));
        long round = Units.duration(Units.formatNanos(nanos, 3), false).toNanos();
        return Math.max(good.nanos + 1, Math.min(bad.nanos - 1, round));
    }

    private static double logHazard(double probability) {
        return StrictMath.log(-StrictMath.log1p(-probability));
    }

    private String whyNot(Probe probe, double allowed, String where) {
        Estimate failure = probe.result.failure();

        if (failure.low() <= allowed) {
            return where + ", the interval " + Units.format(failure.low(), 2) + " to " + Units.format(failure.high(), 2)
                    + " holds the budget of " + Units.format(allowed, 2)
                    + ", so meeting it cannot be shown; run more trials or a finer precision.";
        }
        OptionalDouble share = probe.result.oneStrikeShare().isPresent()
                ? probe.result.oneStrikeShare()
                : probe.choice.oneStrikeShare(workers);
        double oneStrike = failure.p() * share.orElse(0);
        if (oneStrike > allowed) {
            return "Single strikes defeat the code with probability " + Units.format(oneStrike, 2)
                    + ", against a budget of " + Units.format(allowed, 2)
                    + ". No scrubbing prevents that; use more interleaving or a stronger code.";
        }
        return where + ", failure is still " + Units.format(failure.p(), 2) + " against a budget of "
                + Units.format(allowed, 2)
                + (probe.choice.point().trialMemory().scrub().equals(ScrubPolicies.none())
                        ? ". Try a policy that visits words, such as patrol."
                        : share.isPresent()
                                ? ". Errors meet in a word between visits; use a stronger code."
                                : ". Scrubbing cannot help with faults that defeat the code at once or that it does not cure; use more interleaving or a stronger code.");
    }
}
