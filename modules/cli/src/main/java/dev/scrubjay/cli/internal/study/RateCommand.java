package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code scrubjay rate}. */
@Command(
        name = "rate",
        description = "Print what each fault does before any code: its upset rate, clusters and causes.",
        footerHeading = "%nExample:%n",
        footer = "  scrubjay rate scenarios/polar-orbit.yaml")
public final class RateCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Override
    protected void execute() {
        print(Report.ofRates(scenarioOptions.load(this::warn)));
    }
}
