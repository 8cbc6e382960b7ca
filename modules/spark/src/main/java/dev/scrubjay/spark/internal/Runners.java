package dev.scrubjay.spark.internal;

import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import dev.scrubjay.study.internal.workers.TrialRunner;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The present point of an executor and its idle runners, kept between tasks since both are slow to make. */
final class Runners {
    /** Shared by the tasks of this process. */
    static final Runners OF_PROCESS = new Runners();

    private final Deque<TrialRunner> idle = new ArrayDeque<>();
    private @Nullable PointSpec present;
    private @Nullable Point point;

    /** Runs a chunk. A runner that throws is not used again. */
    Tally run(PointSpec spec, Chunk chunk) {
        TrialRunner runner = take(spec);
        boolean kept = false;
        try {
            Tally tally = runner.run(chunk);
            kept = giveBack(spec, runner);
            return tally;
        } finally {
            if (!kept) {
                runner.close();
            }
        }
    }

    private synchronized TrialRunner take(PointSpec spec) {
        if (point == null || !spec.equals(present)) {
            clear();
            point = spec.read();
            present = spec;
        }
        return idle.isEmpty() ? new TrialRunner(point) : idle.pop();
    }

    /** A task that Spark has given up on can end after the next point has begun. */
    private synchronized boolean giveBack(PointSpec spec, TrialRunner runner) {
        return spec.equals(present) && idle.add(runner);
    }

    synchronized void clear() {
        idle.forEach(TrialRunner::close);
        idle.clear();
        present = null;
        point = null;
    }
}
