package dev.scrubjay.cli.internal.study;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.scenario.ScenarioBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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

    /** Reads the scenario, and passes on its warnings. */
    Scenario load(Consumer<String> warnings) {
        return load(warnings, builder -> {});
    }

    /** The same, with further keys set after the user's. */
    Scenario load(Consumer<String> warnings, Consumer<ScenarioBuilder> more) {
        ScenarioBuilder builder = Scenario.builder().file(file);
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            String origin = "--set " + Units.brief(assignment);
            if (equals < 1) {
                throw new InputException(origin + ": write it as key=value, such as scrub.period=1h");
            }
            builder.set(assignment.substring(0, equals), assignment.substring(equals + 1), origin);
        }
        more.accept(builder);
        Scenario scenario = builder.build();
        scenario.warnings().forEach(warnings);
        return scenario;
    }
}
