package dev.scrubjay.cli.internal.study;

import dev.scrubjay.input.InputException;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.workers.ClusterProvider;
import dev.scrubjay.study.internal.workers.LocalWorkers;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where trials run. */
final class WorkerOptions {
    @Option(
            names = "--threads",
            order = 20,
            paramLabel = "N",
            description = "Threads to use. Default: one for each core. Results do not depend on it.")
    private @Nullable Integer threads;

    @Option(
            names = "--spark",
            order = 21,
            paramLabel = "MASTER",
            description = "Run the trials on Apache Spark, such as local[4] or spark://host:7077.")
    private @Nullable String master;

    Workers open(List<Path> plugins) {
        if (master == null) {
            return new LocalWorkers(
                    threads != null ? threads : Runtime.getRuntime().availableProcessors());
        } else if (threads != null) {
            throw new InputException("--threads and --spark exclude each other; Spark's master sets the cores");
        }
        return ServiceLoader.load(ClusterProvider.class)
                .findFirst()
                .orElseThrow(() ->
                        new InputException("--spark needs the Spark module, which this jar lacks; use the ./scrubjay"
                                + " launcher, or spark-submit as docs/spark.md shows"))
                .open(master, plugins);
    }
}
