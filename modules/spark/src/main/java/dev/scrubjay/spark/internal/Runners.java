package dev.scrubjay.spark.internal;

import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.Chunk;
import dev.scrubjay.study.internal.Tally;
import dev.scrubjay.study.internal.TrialRunner;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The present point of an executor and its idle runners, kept between tasks since both are slow to make. */
final class Runners {
    /** Shared by the tasks of this process. */
    static final Runners OF_PROCESS = new Runners();

    private final Deque<TrialRunner> idle = new ArrayDeque<>();
    private @Nullable Order present;
    private @Nullable Point point;

    /** Runs a chunk. A runner that throws is not used again. */
    Tally run(Order order, Chunk chunk) {
        TrialRunner runner = take(order);
        boolean kept = false;
        try {
            Tally tally = runner.run(chunk);
            kept = giveBack(order, runner);
            return tally;
        } finally {
            if (!kept) {
                runner.close();
            }
        }
    }

    private synchronized TrialRunner take(Order order) {
        if (point == null || !order.equals(present)) {
            clear();
            point = order.read();
            present = order;
        }
        return idle.isEmpty() ? new TrialRunner(point) : idle.pop();
    }

    /** A task that Spark has given up on can end after the next point has begun. */
    private synchronized boolean giveBack(Order order, TrialRunner runner) {
        return order.equals(present) && idle.add(runner);
    }

    synchronized void clear() {
        idle.forEach(TrialRunner::close);
        idle.clear();
        present = null;
        point = null;
    }
}
