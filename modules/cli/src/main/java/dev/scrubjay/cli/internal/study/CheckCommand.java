package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.report.internal.study.CheckView;
import dev.scrubjay.scenario.internal.ScenarioFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code scrubjay check}. */
@Command(
        name = "check",
        description = "Validate a scenario, and print what was understood, with units resolved.",
        footerHeading = "%nExample:%n",
        footer = "  scrubjay check scenarios/mlc-scrub-period.yaml")
public final class CheckCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Override
    protected void execute() {
        ScenarioFile scenario = scenarioOptions.load(this::warn);
        out().print(json ? Json.text(CheckView.json(scenario)) : CheckView.text(scenario));
    }
}
