package dev.scrubjay.study.internal.workers;

import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.direct.Missions;
import dev.scrubjay.study.internal.rare.WordSampler;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the chunks of one point on one thread. */
public final class TrialRunner implements AutoCloseable {
    private final Point point;
    private final Missions missions;
    private final WordMemory alone;
    private @Nullable WordSampler sampler;

    public TrialRunner(Point point) {
        this.point = point;
        missions = new Missions(point);
        alone = new WordMemory(point.trialMemory());
    }

    /** Runs a chunk. The tally does not depend on what this runner did before. */
    public Tally run(Chunk chunk) {
        Tally tally = new Tally();
        tally.trials = chunk.size();
        for (long trial = chunk.from(); trial < chunk.to(); trial++) {
            if (chunk.kind() == Chunk.Kind.SURVEY || chunk.kind() == Chunk.Kind.SAMPLE) {
                if (sampler == null) {
                    sampler = new WordSampler(point, missions.memory(), alone);
                }
                sampler.sample(chunk, trial, tally);
            } else {
                if (chunk.kind() == Chunk.Kind.COST) {
                    missions.start(trial, point.trialMemory().scrub(), 1_000_000, true);
                    missions.memory().runUntil(point.spec().missionNanos());
                } else {
                    missions.run(trial, false);
                }
                Optional<GroundTruth.Failure> failure = missions.memory().firstFailure();
                if (failure.isPresent()) {
                    tally.failed(
                            trial,
                            failure.get().silent(),
                            1,
                            (double) failure.get().timeNanos() / point.spec().missionNanos());
                }
                tally.strikes += missions.memory().strikes();
                missions.addCosts(tally.costs);
            }
        }
        return tally;
    }

    public Missions missions() {
        return missions;
    }

    @Override
    public void close() {
        missions.close();
        alone.close();
    }
}
