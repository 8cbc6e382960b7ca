package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.log.LogFormat;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.scenario.ScenarioBuilder;
import dev.scrubjay.study.Study;
import dev.scrubjay.study.Trial;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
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

    void setReplay(ScenarioBuilder scenario) {
        if (replay != null) {
            String quoted = "'" + replay.toAbsolutePath().toString().replace("'", "''") + "'";
            scenario.set("faults", "[{type: recorded, file: " + quoted + "}]", "--replay");
        }
    }

    Trial trial(Study study, int count) {
        if (point == null ? count > 1 : point < 1 || point > count) {
            throw new InputException("the sweep has " + count + (count == 1 ? " point" : " points")
                    + "; choose one with --point 1 to " + count);
        }
        int index = point == null ? 0 : point - 1;
        LogFormat format = Arrays.stream(LogFormat.values())
                .filter(each -> Node.normalKey(each.name()).equals(Node.normalKey(logFormat)))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("--log-format: use csv, json-lines or edac, not '" + logFormat + "'"));
        Trial chosen =
                "first-failure".equalsIgnoreCase(trial) ? study.firstFailedTrial(index) : study.trial(index, number());
        chosen = record == null ? chosen : chosen.withRecording(record);
        return log == null ? chosen : chosen.withLog(log, format);
    }

    private long number() {
        return Subcommand.flag(
                "--trial", Objects.requireNonNull(trial), text -> Numbers.whole(text, 0, Long.MAX_VALUE - 1));
    }
}
