package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.log.LogFormat;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.report.internal.study.TrialFiles;
import dev.scrubjay.scenario.internal.Change;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.internal.plan.EstimatorChoice;
import dev.scrubjay.study.internal.spi.Story;
import dev.scrubjay.study.internal.trial.Workers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code run} that tell, record and replay one trial. */
final class TrialOptions {
    @Option(
            names = "--trial",
            order = 30,
            paramLabel = "N",
            description = "Tell the story of plain trial N (from 0), or of 'first-failure'.")
    private @Nullable String trial;

    @Option(
            names = "--point",
            order = 31,
            paramLabel = "K",
            description = "The row of the sweep, from 1, that --trial is about.")
    private @Nullable Integer point;

    @Option(names = "--record", order = 32, paramLabel = "FILE", description = "Write that trial's faults as CSV.")
    private @Nullable Path record;

    @Option(
            names = "--replay",
            order = 33,
            paramLabel = "FILE",
            description = "Use recorded faults in place of the scenario's.")
    private @Nullable Path replay;

    @Option(names = "--log", order = 34, paramLabel = "FILE", description = "Write that trial's error log.")
    private @Nullable Path log;

    @Option(
            names = "--log-format",
            order = 35,
            paramLabel = "F",
            description = "csv (the default), json-lines or edac.")
    private String logFormat = "csv";

    boolean isWanted() {
        if (trial == null && (point != null || record != null || log != null)) {
            throw new InputException("--point, --record and --log are about one trial; add --trial N");
        }
        return trial != null;
    }

    Change[] changes() {
        if (replay == null) {
            return new Change[0];
        }
        String quoted = "'" + replay.toAbsolutePath().toString().replace("'", "''") + "'";
        return new Change[] {new Change("faults", "[{type: recorded, file: " + quoted + "}]", "--replay")};
    }

    Story tell(ScenarioFile scenario, Supplier<Workers> workers) {
        int count = scenario.points().size();
        if (point == null ? count > 1 : point < 1 || point > count) {
            throw new InputException("the sweep has " + count + (count == 1 ? " point" : " points")
                    + "; choose one with --point 1 to " + count);
        }
        Point chosen = scenario.points().get(point == null ? 0 : point - 1);
        LogFormat format = Arrays.stream(LogFormat.values())
                .filter(each -> Node.normalKey(each.name()).equals(Node.normalKey(logFormat)))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("--log-format: use csv, json-lines or edac, not '" + logFormat + "'"));
        return TrialFiles.tell(chosen, number(chosen, workers), record, log, format);
    }

    private long number(Point chosen, Supplier<Workers> workers) {
        if ("first-failure".equalsIgnoreCase(trial)) {
            try (Workers opened = workers.get()) {
                return EstimatorChoice.of(chosen).firstFailedTrial(opened);
            }
        }
        return Subcommand.flag(
                "--trial", Objects.requireNonNull(trial), text -> Numbers.whole(text, 0, Long.MAX_VALUE - 1));
    }
}
