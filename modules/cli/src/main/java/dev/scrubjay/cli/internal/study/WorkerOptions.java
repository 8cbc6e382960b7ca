package dev.scrubjay.cli.internal.study;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.study.Study;
import java.nio.file.Path;
import java.util.List;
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

    Study study(Scenario scenario, List<Path> plugins) {
        Study study = Study.of(scenario);
        if (master == null) {
            return threads == null ? study : study.withThreads(threads);
        } else if (threads != null) {
            throw new InputException("--threads and --spark exclude each other; Spark's master sets the cores");
        }
        return study.withSpark(master, plugins);
    }
}
