package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.input.InputException;
import dev.scrubjay.report.internal.output.OutputDirectory;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.report.internal.study.ResultJson;
import dev.scrubjay.report.internal.study.ResultText;
import dev.scrubjay.report.internal.study.StoryView;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.internal.plan.EstimatorChoice;
import dev.scrubjay.study.internal.spi.Story;
import dev.scrubjay.study.internal.trial.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scrubjay run}. */
@Command(
        name = "run",
        description = "Estimate how often a scenario's memory fails, at each point of its sweep.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scrubjay run scenarios/mlc-scrub-period.yaml",
            "  scrubjay run study.yaml --set scrub.period=36h --set precision=2%% --json",
            "  scrubjay run study.yaml --out results --resume",
            "  scrubjay run study.yaml --point 3 --trial first-failure --record faults.csv"
        })
public final class RunCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    private WorkerOptions workerOptions = new WorkerOptions();

    @Mixin
    private TrialOptions trialOptions = new TrialOptions();

    @Option(
            names = "--out",
            order = 11,
            paramLabel = "DIR",
            description = "Write results.json, results.csv and report.html here, and each point as it ends.")
    private @Nullable Path directory;

    @Option(names = "--resume", order = 12, description = "Keep the points that an earlier run finished in DIR.")
    private boolean resume;

    @Override
    protected void execute() {
        if (resume && directory == null) {
            throw new InputException("--resume needs the --out DIR of the run to go on with");
        } else if (trialOptions.isWanted() && directory != null) {
            throw new InputException("--trial tells one trial and writes no results; leave out --out");
        }
        ScenarioFile scenario = scenarioOptions.load(this::warn, trialOptions.changes());
        if (trialOptions.isWanted()) {
            Story story = trialOptions.tell(scenario, () -> workerOptions.open(plugins));
            out().print(json ? Json.text(StoryView.json(story)) : StoryView.text(story));
            return;
        }
        List<EstimatorChoice> choices =
                scenario.points().stream().map(EstimatorChoice::of).toList();
        OutputDirectory files = directory == null ? null : new OutputDirectory(directory, plugins);
        List<PointResult> results = run(choices, files);
        try {
            if (files != null) {
                files.finish(scenario, results);
            }
        } finally {
            // The results are printed even if the disk is full.
            out().print(json ? Json.text(ResultJson.ofRun(scenario, results)) : ResultText.ofRun(scenario, results));
        }
        long unmet = results.stream().filter(result -> !result.precisionMet()).count();
        if (unmet > 0) {
            warn("the precision was not met at " + unmet + " of " + results.size() + " points; see the notes");
        }
    }

    private List<PointResult> run(List<EstimatorChoice> choices, @Nullable OutputDirectory files) {
        List<Optional<PointResult>> kept = choices.stream()
                .map(choice -> resume && files != null
                        ? files.finished(choice.point(), this::warn)
                        : Optional.<PointResult>empty())
                .toList();
        if (resume) {
            err().println("resuming: "
                    + kept.stream().filter(Optional::isPresent).count() + " of " + kept.size()
                    + " points are finished");
        }
        List<PointResult> results = new ArrayList<>();
        try (Workers workers = workerOptions.open(plugins);
                ProgressDisplay progress = new ProgressDisplay(err())) {
            for (EstimatorChoice choice : choices) {
                progress.point(results.size(), choices.size());
                Optional<PointResult> earlier = kept.get(results.size());
                PointResult result = earlier.orElseGet(() -> choice.estimate(workers, progress));
                if (files != null && earlier.isEmpty()) {
                    files.save(choice.point(), result);
                }
                results.add(result);
            }
        }
        return results;
    }
}
