package dev.scrubjay.study.internal.workers;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.internal.Blueprint;
import dev.scrubjay.memory.internal.Machine;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.rare.WordSampler;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Costs;
import dev.scrubjay.study.internal.trial.Tally;
import dev.scrubjay.workload.internal.Workload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the trials of one point on one thread, all on one memory that starts again for each. */
public final class TrialRunner implements AutoCloseable {
    /** Stops a trial whose size no estimate foresaw. */
    private static final long MAX_EVENTS = 1_000_000_000;

    private final Point point;
    private final Blueprint plan;
    private final long mission;
    private final Machine machine;
    private final Workload.Driver host;
    private @Nullable WordSampler sampler;

    public TrialRunner(Point point) {
        this.point = point;
        plan = point.trialMemory();
        mission = point.spec().missionNanos();
        machine = new Machine(plan);
        machine.setSteadyHostShare(point.workload().steadyShare());
        host = point.workload().drive(machine);
    }

    /** Runs a chunk. The tally does not depend on what this runner did before. */
    public Tally run(Chunk chunk) {
        Tally tally = new Tally();
        tally.trials = chunk.size();
        if (chunk.kind() == Chunk.Kind.SURVEY || chunk.kind() == Chunk.Kind.SAMPLE) {
            if (sampler == null) {
                sampler = new WordSampler(point, machine);
            }
            for (long trial = chunk.from(); trial < chunk.to(); trial++) {
                sampler.sample(chunk, trial, tally);
            }
            return tally;
        }
        List<FaultModel> faults = chunk.kind() == Chunk.Kind.COST ? Costs.scaledFaults(point) : plan.faults();
        for (long trial = chunk.from(); trial < chunk.to(); trial++) {
            runMission(trial, faults, tally);
        }
        return tally;
    }

    private void runMission(long trial, List<FaultModel> faults, Tally tally) {
        advance(trial, faults, MAX_EVENTS);
        if (machine.events() >= MAX_EVENTS) {
            throw point.top()
                    .problem(
                            "mission",
                            "trial " + trial
                                    + " has passed 1e9 faults, visits and accesses; shorten the mission, or lower the rates");
        }
        machine.finalPass();
        if (machine.truth().hasFailed()) {
            GroundTruth.Failure failure = machine.truth().firstFailure().orElseThrow();
            tally.failed(trial, failure.silent(), 1, (double) failure.timeNanos() / mission);
        }
        tally.strikes += machine.strikes();
        tally.nanos += machine.nowNanos();
        tally.scrubReads += machine.scrubber().meanReads();
        tally.scrubRewrites += machine.scrubRewrites() + machine.scrubber().parkedVisits();
        tally.hostReads += host.reads();
        tally.hostWrites += host.writes();
        // A trial that ends early has seen only its short-lived errors.
        if (machine.nowNanos() == mission) {
            tally.wholeMissions++;
            tally.latentNanos += machine.suspects().latentNanos();
            tally.latentErrors += machine.suspects().latentErrors();
        }
    }

    private void advance(long trial, List<FaultModel> faults, long maxEvents) {
        machine.limitEvents(maxEvents);
        machine.startTrial(RandomStream.child(plan.seed(), trial), plan.scrub(), faults);
        host.start();
        machine.advance(mission);
    }

    /** Runs a trial for at most so many events, and returns the memory as it then is. */
    public Machine rehearse(long trial, long maxEvents) {
        advance(trial, plan.faults(), maxEvents);
        return machine;
    }

    /** Returns the memory, for those who listen to a trial. */
    public Machine machine() {
        return machine;
    }

    @Override
    public void close() {
        host.close();
        machine.close();
    }
}
