package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.report.internal.study.ResultJson;
import dev.scrubjay.report.internal.study.ResultText;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.Budget;
import dev.scrubjay.study.Plan;
import dev.scrubjay.study.internal.plan.Planner;
import dev.scrubjay.study.internal.trial.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scrubjay plan}. */
@Command(
        name = "plan",
        description = "Find the longest scrub period that meets a budget, at each point of a scenario's sweep.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scrubjay plan scenarios/mlc-fit-budget.yaml --max-fit 10",
            "  scrubjay plan study.yaml --max-failure 1e-6 --max-bandwidth 1%% --rank-by storage"
        })
public final class PlanCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    private WorkerOptions workerOptions = new WorkerOptions();

    @Option(
            names = "--max-failure",
            order = 1,
            paramLabel = "P",
            description = "The most probability that a mission fails.")
    private @Nullable String maxFailure;

    @Option(
            names = "--max-fit",
            order = 2,
            paramLabel = "F",
            description = "The most failures of the whole memory in 10^9 hours.")
    private @Nullable String maxFit;

    @Option(
            names = "--max-bandwidth",
            order = 3,
            paramLabel = "SHARE",
            description = "The most of the memory's time for scrubbing. Default: 100%%.")
    private String maxBandwidth = "100%";

    @Option(
            names = "--rank-by",
            order = 4,
            paramLabel = "COST",
            description = "storage, bandwidth, energy, or total (the default): the first two added.")
    private Planner.Ranking ranking = Planner.Ranking.TOTAL;

    @Override
    protected void execute() {
        Budget unlimited = budget();
        Budget budget = flag("--max-bandwidth", maxBandwidth, text -> unlimited.withBandwidthShare(Units.share(text)));
        ScenarioFile scenario = scenarioOptions.load(this::warn, Planner.ANY_PERIOD);
        List<Plan> plans;
        try (Workers workers = workerOptions.open(plugins);
                ProgressDisplay progress = new ProgressDisplay(err())) {
            plans = new Planner(budget, workers, progress).planAll(scenario.points(), ranking);
        }
        out().print(
                        json
                                ? Json.text(ResultJson.ofPlans(scenario, plans))
                                : ResultText.ofPlans(scenario, budget, plans));
    }

    private Budget budget() {
        if (maxFailure != null && maxFit == null) {
            return flag("--max-failure", maxFailure, text -> Budget.ofProbability(Units.share(text)));
        } else if (maxFit != null && maxFailure == null) {
            return flag("--max-fit", maxFit, text -> Budget.ofFit(Numbers.real(text)));
        }
        throw new InputException("give one budget: --max-failure P or --max-fit F");
    }
}
