package dev.scrubjay.cli.internal.study;

import dev.scrubjay.scenario.internal.Change;
import dev.scrubjay.scenario.internal.ScenarioFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A scenario file and the keys that are set over it. */
final class ScenarioOptions {
    @Parameters(index = "0", paramLabel = "SCENARIO", description = "A scenario, in YAML or JSON.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            order = 10,
            paramLabel = "KEY=VALUE",
            description = "Set a key, such as scrub.period=1h, and stop sweeping it. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    /** Reads the scenario, with further changes after the user's, and passes on its warnings. */
    ScenarioFile load(Consumer<String> warnings, Change... more) {
        ScenarioFile scenario = ScenarioFile.load(
                file,
                Stream.concat(assignments.stream().map(Change::parse), Stream.of(more))
                        .toList());
        scenario.warnings().forEach(warnings);
        return scenario;
    }
}
