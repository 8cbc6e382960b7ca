package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.input.InputException;
import dev.scrubjay.report.Report;
import dev.scrubjay.report.ResultDirectory;
import dev.scrubjay.report.RunReport;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.Study;
import java.nio.file.Path;
import java.util.List;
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
        Scenario scenario = scenarioOptions.load(this::warn, trialOptions::setReplay);
        Study study = workerOptions.study(scenario, plugins);
        if (trialOptions.isWanted()) {
            print(Report.ofTrial(
                    trialOptions.trial(study, scenario.points().size()).run()));
            return;
        } else if (directory != null) {
            study = study.withStore(
                    resume
                            ? ResultDirectory.resuming(directory, plugins, this::warn)
                            : ResultDirectory.saving(directory, plugins));
        }
        List<PointResult> results;
        try (ProgressDisplay progress = new ProgressDisplay(err(), resume)) {
            results = study.withListener(progress).run();
        }
        RunReport report = Report.ofRun(scenario, results);
        try {
            if (directory != null) {
                report.writeTo(directory);
            }
        } finally {
            // The results are printed even if the disk is full.
            print(report);
        }
        long unmet = results.stream().filter(result -> !result.precisionMet()).count();
        if (unmet > 0) {
            warn("the precision was not met at " + unmet + " of " + results.size() + " points; see the notes");
        }
    }
}
