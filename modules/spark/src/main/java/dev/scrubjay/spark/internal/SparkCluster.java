package dev.scrubjay.spark.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.study.internal.spi.Cluster;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;

/** The executors of one Spark application. Each call is one job. One thread uses it at a time. */
final class SparkCluster implements Cluster {
    private static final int CHUNKS_PER_TASK = 16;
    private static final long POLL_MILLIS = 200;

    private final Master master;
    private final JavaSparkContext context;
    private final ShippedFiles shipped;
    private final Duration wait;

    SparkCluster(Master master, JavaSparkContext context, List<Path> pluginJars, Duration wait) {
        this.master = master;
        this.context = context;
        this.wait = wait;
        shipped = new ShippedFiles(context);
        if (master.kind() != Master.Kind.THREADS) {
            shipped.sendProgram();
        }
        pluginJars.forEach(shipped::sendJar);
    }

    @Override
    public List<Serializable> run(Job work, Map<String, Path> files, List<Piece> chunks, LongConsumer done) {
        if (chunks.isEmpty()) {
            return List.of();
        }
        LongAccumulator trials = new LongAccumulator();
        Future<List<ChunkTask.Answer>> job = submit(work, files, chunks, trials);
        long total = chunks.stream().mapToLong(Piece::trials).sum();
        long told = 0;
        Optional<List<ChunkTask.Answer>> answers = Optional.empty();
        try {
            for (long staffedAt = System.nanoTime(); answers.isEmpty(); ) {
                answers = poll(job);
                long finished = answers.isPresent() ? total : Math.min(total, trials.sum());
                if (finished > told) {
                    done.accept(finished - told);
                    told = finished;
                }
                if (answers.isPresent() || hasExecutor()) {
                    staffedAt = System.nanoTime();
                } else if (System.nanoTime() - staffedAt > wait.toNanos()) {
                    throw master.failure("the cluster gave the job no executor; check that it has workers with free"
                            + " cores and memory and that they can reach this machine, or raise "
                            + SparkProvider.EXECUTOR_WAIT);
                }
            }
        } finally {
            if (answers.isEmpty() && !context.sc().isStopped()) {
                job.cancel(false);
            }
        }
        return answers.get().stream()
                .flatMap(answer -> tallies(answer).stream())
                .toList();
    }

    private Future<List<ChunkTask.Answer>> submit(
            Job work, Map<String, Path> files, List<Piece> chunks, LongAccumulator trials) {
        try {
            List<Piece[]> tasks = group(chunks, context.defaultParallelism());
            context.sc().register(trials);
            return context.parallelize(tasks, tasks.size())
                    .map(new ChunkTask(spec(work, files), trials))
                    .collectAsync();
        } catch (RuntimeException e) {
            // The master or Ctrl-C can stop the context at any moment, and then any call on it may throw anything.
            throw context.sc().isStopped() ? master.failure("the Spark application was stopped") : e;
        }
    }

    /**
     * Cuts chunks into runs, one for each task. A small batch gets a task a core, since tasks cost more than chunks do.
     * A large one gets more, which evens out the load and lets a cluster with dynamic allocation grow.
     */
    static List<Piece[]> group(List<Piece> chunks, int cores) {
        long count = chunks.size();
        int tasks = (int) Math.min(count, Math.max(cores, count / CHUNKS_PER_TASK));
        return IntStream.range(0, tasks)
                .mapToObj(task -> chunks.subList((int) (count * task / tasks), (int) (count * (task + 1) / tasks))
                        .toArray(Piece[]::new))
                .toList();
    }

    private PointSpec spec(Job work, Map<String, Path> files) {
        Map<String, PointSpec.ShippedFile> sent = new HashMap<>();
        files.forEach(
                (name, file) -> sent.put(name, new PointSpec.ShippedFile(shipped.sendFile(file), file.toString())));
        return new PointSpec(context.sc().applicationId(), work, sent);
    }

    private Optional<List<ChunkTask.Answer>> poll(Future<List<ChunkTask.Answer>> job) {
        try {
            return Optional.of(job.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            // Spark's exception holds what the task's last attempt threw, if it was the task that failed.
            Throwable spark = Objects.requireNonNullElse(e.getCause(), e);
            throw spark.getCause() instanceof RuntimeException thrown
                    ? thrown
                    : master.failure("the job failed", spark);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
        }
    }

    /** Spark counts the driver among the executors. */
    private boolean hasExecutor() {
        if (context.sc().isStopped()) {
            return false;
        }
        return master.kind() == Master.Kind.THREADS
                || context.sc().statusTracker().getExecutorInfos().length > 1;
    }

    private List<Serializable> tallies(ChunkTask.Answer answer) {
        if (answer instanceof ChunkTask.Refused refused) {
            throw new InputException(refused.message());
        } else if (answer instanceof ChunkTask.Exhausted exhausted) {
            if (exhausted.error() instanceof OutOfMemoryError && master.kind() != Master.Kind.THREADS) {
                throw master.failure(
                        "an executor ran out of memory; raise spark.executor.memory, or use fewer faults a trial");
            }
            throw exhausted.error();
        }
        return ((ChunkTask.Done) answer).tallies();
    }

    @Override
    public void close() {
        context.stop();
        Runners.OF_PROCESS.clear();
    }
}
