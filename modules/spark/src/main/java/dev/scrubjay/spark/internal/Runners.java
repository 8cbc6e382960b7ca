package dev.scrubjay.spark.internal;

import dev.scrubjay.study.internal.spi.Cluster;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The present point of an executor and its idle runners, kept between tasks since both are slow to make. */
final class Runners {
    /** Shared by the tasks of this process. */
    static final Runners OF_PROCESS = new Runners();

    private final Deque<Cluster.Runner> idle = new ArrayDeque<>();
    private @Nullable PointSpec present;
    private @Nullable Supplier<Cluster.Runner> point;

    /** Runs a chunk. A runner that throws is not used again. */
    Serializable run(PointSpec spec, Cluster.Piece chunk) {
        Cluster.Runner runner = take(spec);
        boolean kept = false;
        try {
            Serializable tally = runner.run(chunk);
            kept = giveBack(spec, runner);
            return tally;
        } finally {
            if (!kept) {
                runner.close();
            }
        }
    }

    private synchronized Cluster.Runner take(PointSpec spec) {
        if (point == null || !spec.equals(present)) {
            clear();
            point = spec.read();
            present = spec;
        }
        return idle.isEmpty() ? point.get() : idle.pop();
    }

    /** A task that Spark has given up on can end after the next point has begun. */
    private synchronized boolean giveBack(PointSpec spec, Cluster.Runner runner) {
        return spec.equals(present) && idle.add(runner);
    }

    synchronized void clear() {
        idle.forEach(Cluster.Runner::close);
        idle.clear();
        present = null;
        point = null;
    }
}
