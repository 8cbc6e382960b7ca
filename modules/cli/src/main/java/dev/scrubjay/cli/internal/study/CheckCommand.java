package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.report.Report;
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
        print(Report.ofCheck(scenarioOptions.load(this::warn)));
    }
}
