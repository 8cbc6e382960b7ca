package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.report.Report;
import dev.scrubjay.scenario.Scenario;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scrubjay rate}. */
@Command(
        name = "rate",
        description = "Print what each fault does before any code: its upset rate and causes, or raw error rates.",
        footerHeading = "%nExamples:%n",
        footer = {"  scrubjay rate scenarios/polar-orbit.yaml", "  scrubjay rate scenarios/tlc-nand.yaml --age 30d"})
public final class RateCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Option(
            names = "--age",
            paramLabel = "TIME",
            description = "Read drifting cells this long after their write (default: the mission).")
    private @Nullable String age;

    @Override
    protected void execute() {
        Scenario scenario = scenarioOptions.load(this::warn);
        print(age == null ? Report.ofRates(scenario) : Report.ofRates(scenario, duration(age)));
    }

    private static Duration duration(String text) {
        try {
            return Units.duration(text, false);
        } catch (InputException e) {
            throw new InputException("--age: " + e.getMessage(), e);
        }
    }
}
