package dev.scrubjay.study.internal.workers;

import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.direct.Missions;
import dev.scrubjay.study.internal.rare.word.Samples;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import dev.scrubjay.study.internal.trial.WorstCase;
import org.jspecify.annotations.Nullable;

/** Runs the chunks of one point on one thread. A tally does not depend on what the runner did before. */
public final class TrialRunner implements AutoCloseable {
    private final Point point;
    private @Nullable Missions missions;
    private @Nullable Samples samples;
    private @Nullable TrialRunner worstCase;

    public TrialRunner(Point point) {
        this.point = point;
    }

    public Tally run(Chunk chunk) {
        if (!chunk.worstCase()) {
            return runOwn(chunk);
        }
        worstCase = worstCase != null
                ? worstCase
                : new TrialRunner(WorstCase.of(point).point());
        return worstCase.runOwn(chunk);
    }

    private Tally runOwn(Chunk chunk) {
        Tally tally = new Tally();
        tally.trials = chunk.size();
        if (chunk.kind() == Chunk.Kind.DIRECT || chunk.kind() == Chunk.Kind.TO_THE_END) {
            missions = missions != null ? missions : new Missions(point);
            missions.run(chunk, tally);
        } else {
            samples = samples != null ? samples : new Samples(point);
            samples.run(chunk, tally);
        }
        return tally;
    }

    @Override
    public void close() {
        if (worstCase != null) {
            worstCase.close();
        }
        if (missions != null) {
            missions.close();
        }
        if (samples != null) {
            samples.close();
        }
    }
}
