package dev.scrubjay.study.internal.plan;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.StudySpec;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.internal.Patrol;
import dev.scrubjay.scrub.internal.RandomScrub;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.internal.check.ControllerTraits;
import dev.scrubjay.study.internal.check.Findings;
import dev.scrubjay.study.internal.direct.DirectEstimator;
import dev.scrubjay.study.internal.rare.RareEstimator;
import dev.scrubjay.study.internal.rare.Stationarity;
import dev.scrubjay.study.internal.spi.PointRecord;
import dev.scrubjay.study.internal.trial.Batches;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.EstimatorResult;
import dev.scrubjay.study.internal.trial.Progress;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.workers.TrialRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Checks that a point can be studied, and chooses its estimator. */
public final class EstimatorChoice {
    /** The most faults and executed accesses of one plain trial, and of all of a point's trials. */
    private static final double MAX_EVENTS_PER_TRIAL = 2e8;

    private static final double MAX_EVENTS = 1e13;

    /** Plain trials are preferred where they meet the precision within this many events. */
    private static final double CHEAP_EVENTS = 5e5;

    /** With more strikes than this on a word between visits, failure is not rare. */
    private static final double MAX_STRIKES_PER_VISIT = 8;

    /** Where the trials that choose the method are numbered from, so that none of them is in an estimate. */
    private static final long PILOT_FROM = 1L << 50;

    /** A trial that is expected to have fewer events than this may be tried, to see how many it really has. */
    private static final long REHEARSED = 250_000;

    private final Point point;
    private final boolean memoryless;
    private final double events;
    private final Optional<String> obstacle;

    private EstimatorChoice(Point point, TrialMemory machine) {
        this.point = point;
        Findings findings = Findings.of(point);
        memoryless = findings.controller().memoryless();
        MemorySpec memory = point.trialMemory();
        long mission = point.spec().missionNanos();
        long periodNanos = findings.schedule().periodNanos();
        double visits =
                findings.controller().ignoresCleanVisits() ? 0 : (double) memory.words() * mission / periodNanos;
        double expected = point.expectedEvents()
                + visits
                + (findings.skipsAccesses() ? 0 : point.workload().expectedReads(mission))
                + (findings.skipsAccesses() && !machine.cellsAge()
                        ? 0
                        : point.workload().expectedWrites(mission));
        events = expected < REHEARSED && mayRepeatAccesses() ? Math.max(expected, rehearse()) : expected;
        obstacle = obstacle(findings.controller());
    }

    /** A lasting error, as over a stuck cell or under a controller that keeps count, can bring access after access. */
    private boolean mayRepeatAccesses() {
        return !point.trialMemory().faults().stream()
                        .allMatch(model -> model.asStrikes(point.memory().layout())
                                        .isPresent()
                                || model.asAgeing(point.memory().layout()).isPresent())
                || (point.hasWorkload() && !memoryless);
    }

    /** Runs part of one trial, and returns the events that the whole of it would have at that pace. */
    private double rehearse() {
        try (TrialRunner runner = new TrialRunner(point)) {
            runner.missions().start(PILOT_FROM - 1, point.trialMemory().scrub(), 4 * REHEARSED, false);
            TrialMemory machine = runner.missions().memory();
            machine.runUntil(point.spec().missionNanos());
            double share = machine.events() < 4 * REHEARSED
                    ? 1
                    : (machine.nowNanos() + 1.0) / point.spec().missionNanos();
            return machine.events() / share;
        }
    }

    /**
     * Returns the choice for a point, having run at most a part of one trial.
     *
     * @throws InputException if the point asks no question, or a hopeless one
     */
    public static EstimatorChoice of(Point point) {
        Settings top = point.top();
        StudySpec spec = point.spec();
        if (spec.missionNanos() == 0) {
            throw top.problem("mission", "a study needs a mission; add one such as 'mission: 7 y'");
        } else if (point.trialMemory().faults().isEmpty()) {
            throw top.problem(
                    "faults", "a study needs faults; add an entry such as '- {type: strike, rate: 1e-7 /cell/day}'");
        }
        EstimatorChoice choice;
        try (TrialMemory machine = new TrialMemory(point.trialMemory(), TrialMemory.Shortcuts.NONE)) {
            choice = new EstimatorChoice(point, machine);
        }
        if (spec.method() == StudySpec.Method.RARE_EVENT && choice.obstacle.isPresent()) {
            throw top.problem(
                    "method",
                    "the rare-event estimator does not apply: " + choice.obstacle.get() + "; remove this key");
        } else if (!choice.mayBeRare()) {
            choice.requirePlainTrials();
        }
        if (choice.events * spec.trials() > MAX_EVENTS) {
            throw top.problem(
                    "trials",
                    "these trials would simulate about " + Units.format(choice.events * spec.trials(), 2)
                            + " events, and the limit is 1e13; use fewer, or 'precision: 5%'");
        }
        return choice;
    }

    public void requirePlainTrials() {
        if (events > MAX_EVENTS_PER_TRIAL) {
            throw point.top()
                    .problem(
                            "mission",
                            "one plain trial would simulate about " + Units.format(events, 2)
                                    + " faults, visits and accesses, and the limit is 2e8; "
                                    + (obstacle.isEmpty()
                                            ? "run with 'precision: 5%' and the default method"
                                            : "shorten the mission, or lower the rates or the size; every access to a word with a hard fault counts"));
        }
    }

    private Optional<String> obstacle(ControllerTraits controller) {
        MemorySpec memory = point.trialMemory();
        ScrubPolicy scrub = memory.scrub();
        if (!memory.faults().stream()
                .allMatch(model -> model.asStrikes(memory.layout()).isPresent())) {
            return Optional.of("it needs all faults to be strikes at a rate");
        } else if (!(scrub.equals(ScrubPolicies.none())
                || scrub instanceof Patrol.Policy
                || scrub instanceof RandomScrub.Policy)) {
            return Optional.of("it needs the scrub policy none, patrol, refresh or random");
        } else if (point.hasWorkload()) {
            return Optional.of("it does not cover workloads");
        } else if (!controller.memoryless() || !controller.renews() || !controller.ignoresCleanVisits()) {
            return Optional.of("it needs a controller that keeps no state, such as counts for sparing");
        } else if (!(events > 1e-30)) {
            return Optional.of("the strike rate is zero, or nearly");
        }
        return Stationarity.strikesPerGap(point) > MAX_STRIKES_PER_VISIT
                ? Optional.of("words take many strikes between visits, so failure is not rare")
                : Optional.empty();
    }

    private boolean isFaultless() {
        return point.expectedEvents() == 0
                && point.trialMemory().faults().stream()
                        .allMatch(model ->
                                model.asStrikes(point.memory().layout()).isPresent());
    }

    private boolean mayBeRare() {
        return point.spec().trials() == 0 && point.spec().method() != StudySpec.Method.DIRECT && obstacle.isEmpty();
    }

    public Point point() {
        return point;
    }

    /** Returns a line on what a run will do. */
    public String describe() {
        StudySpec spec = point.spec();
        String size = "about " + Units.format(events, 4) + " events a trial; ";
        if (spec.trials() > 0) {
            return size + spec.trials() + " plain trials";
        } else if (mayBeRare()) {
            return size + (spec.method() == StudySpec.Method.RARE_EVENT ? "" : "plain trials or ")
                    + "the rare-event estimator";
        }
        return size + "up to " + DirectEstimator.maxTrials(spec, events) + " plain trials"
                + obstacle.map(why -> " (no rare-event estimator: " + why + ")").orElse("");
    }

    /** Returns the number of the first plain trial that fails. */
    public long firstFailedTrial(Workers workers) {
        requirePlainTrials();
        Batches batches = new Batches(point, workers, Progress.NONE);
        long limit =
                point.spec().trials() > 0 ? point.spec().trials() : DirectEstimator.maxTrials(point.spec(), events);
        for (long from = 0; from < limit; from = 2 * from + 16) {
            long failed = batches.run(Chunk.plain(Chunk.Kind.DIRECT, from, Math.min(limit, 2 * from + 16)), events)
                    .firstFailed;
            if (failed >= 0) {
                return failed;
            }
        }
        throw new InputException(
                "none of the first " + limit + " plain trials fails; raise the rate to see a failure, or"
                        + " look at the sample in the report that --out writes");
    }

    /** Returns about what share of failing words one strike fails alone, where the rare-event estimator can tell. */
    OptionalDouble oneStrikeShare(Workers workers) {
        if (obstacle.isPresent()) {
            return OptionalDouble.empty();
        }
        RareEstimator rare = new RareEstimator(new Batches(point, workers, Progress.NONE));
        rare.survey();
        return rare.oneStrikeShare();
    }

    /** Runs the point. */
    public PointResult estimate(Workers workers, Progress progress) {
        Batches batches = new Batches(point, workers, progress);
        StudySpec spec = point.spec();
        EstimatorResult outcome = outcome(batches);
        List<String> notes = new ArrayList<>(outcome.notes());
        boolean met = spec.trials() > 0 || outcome.failure().precision() <= spec.precision();
        if (!met) {
            notes.add(
                    isFaultless()
                            ? "The strike rate is zero throughout, so nothing can fail."
                            : "The precision of " + Units.formatShare(spec.precision())
                                    + " was not met: the budget ended at " + outcome.trials()
                                    + " trials; 'max-trials' raises it."
                                    + obstacle.map(why -> " The rare-event estimator does not apply: " + why + ".")
                                            .orElse(""));
        }
        if (outcome.cost().bandwidthShare() + Findings.of(point).steadyShare() > 1.001) {
            notes.add(
                    "Scrubbing and the workload need more than all of the memory's time at this latency, so no hardware could do this.");
        }
        return new PointRecord(
                point.parameters(),
                outcome.method(),
                outcome.trials(),
                outcome.strikes(),
                (double) spec.missionNanos() / Nanos.SECOND,
                outcome.failure(),
                outcome.due(),
                outcome.sdc(),
                outcome.oneStrikeShare(),
                met,
                hasConstantRate(outcome.cost()),
                List.copyOf(outcome.overTime()),
                outcome.cost(),
                outcome.failedTrial(),
                List.copyOf(notes));
    }

    private EstimatorResult outcome(Batches batches) {
        if (!mayBeRare()) {
            return DirectEstimator.estimate(batches, events, isFaultless());
        }
        RareEstimator rare = new RareEstimator(batches);
        double atMost = -StrictMath.expm1(-rare.survey());
        return point.spec().method() == StudySpec.Method.AUTO && suitsPlainTrials(batches, atMost)
                ? DirectEstimator.estimate(batches, events, false)
                : rare.estimate();
    }

    /** The survey counts failing words, and one cluster may fail many, so a few plain trials have the last word. */
    private boolean suitsPlainTrials(Batches batches, double atMost) {
        if (!suitsPlainTrials(atMost)) {
            return false;
        }
        long trials = (long) DirectEstimator.trialsFor(atMost, point.spec().precision()) / 4;
        return suitsPlainTrials((double)
                        batches.run(Chunk.plain(Chunk.Kind.DIRECT, PILOT_FROM, PILOT_FROM + trials), events)
                                .failures()
                                .count
                / trials);
    }

    private boolean suitsPlainTrials(double p) {
        // A sample that has the whole memory's strikes is nearly always forestalled when failure is nearly sure.
        double cost = DirectEstimator.trialsFor(p, point.spec().precision()) * (events + 2);
        return cost <= CHEAP_EVENTS
                || (p > 0.5 && events <= RareEstimator.AFFORDABLE)
                // Only plain trials tell which of DUE and SDC comes first.
                || (p > 0.1
                        && cost <= DirectEstimator.DEFAULT_EVENTS
                        && Stationarity.orderMatters(point, -StrictMath.log1p(-p)));
    }

    /** The rate is constant if strikes are steady, and errors are cleared, on a scale well under the mission. */
    private boolean hasConstantRate(Cost cost) {
        return 20 * Stationarity.cycleNanos(point.trialMemory()) <= point.spec().missionNanos()
                && cost.scrubReads() >= 20.0 * point.trialMemory().words();
    }
}
