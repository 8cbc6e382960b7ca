package dev.scrubjay.study.internal.workers;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import dev.scrubjay.study.internal.trial.Workers;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Threads of this process, each with a memory of its own. */
public final class LocalWorkers implements Workers {
    private static final int MAX_THREADS = 1024;

    private final ExecutorService pool;

    /** Runners of {@link #present} that no thread is using. */
    private final Deque<TrialRunner> idle = new java.util.concurrent.ConcurrentLinkedDeque<>();

    private @Nullable Point present;

    public LocalWorkers(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "scrubjay-trials");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public List<Tally> run(Point point, List<Chunk> chunks, LongConsumer done) {
        if (point != present) {
            closeRunners();
            present = point;
        }
        List<Future<Tally>> futures = chunks.stream()
                .map(chunk -> pool.submit(() -> run(point, chunk)))
                .toList();
        try {
            List<Tally> tallies = new ArrayList<>();
            for (int i = 0; i < futures.size(); i++) {
                // A future that is done does not look at the flag.
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                tallies.add(futures.get(i).get());
                done.accept(chunks.get(i).size());
            }
            return tallies;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
        } finally {
            futures.forEach(future -> future.cancel(false));
        }
    }

    private Tally run(Point point, Chunk chunk) {
        TrialRunner runner = Objects.requireNonNullElseGet(idle.poll(), () -> new TrialRunner(point));
        boolean sound = false;
        try {
            Tally tally = runner.run(chunk);
            sound = true;
            return tally;
        } finally {
            if (sound) {
                idle.add(runner);
            } else {
                runner.close();
            }
            if (pool.isShutdown()) {
                closeRunners();
            }
        }
    }

    private void closeRunners() {
        for (TrialRunner runner = idle.poll(); runner != null; runner = idle.poll()) {
            runner.close();
        }
    }

    @Override
    public void close() {
        pool.shutdown();
        closeRunners();
    }
}
