package dev.scrubjay.clib.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.bridge.Frame;
import dev.scrubjay.report.Report;
import dev.scrubjay.report.RunReport;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.scenario.ScenarioBuilder;
import dev.scrubjay.scenario.ScenarioPoint;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.Study;
import dev.scrubjay.study.StudyListener;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Runs studies. */
final class StudyCalls {
    private StudyCalls() {}

    static void run(Frame frame, long nameLength, long format, long function, long context) {
        Function<RunReport, String> form =
                switch (FaultCalls.narrow(format)) {
                    case 0 -> RunReport::text;
                    case 1 -> RunReport::json;
                    case 2 -> RunReport::csv;
                    default -> throw new InputException(format + " is no scrubjay_format");
                };
        HostSettings settings = new HostSettings(frame, nameLength);
        if (settings.hasHostKeys()) {
            throw new InputException("base-address and shared are settings of a memory, not of a study");
        }
        ScenarioBuilder keys = nameLength == 0
                ? settings.asScenario()
                : settings.applyTo(Scenario.builder().file(frame.takePath(nameLength)));
        frame.giveText(HostSettings.withPlugins(() -> {
            Scenario scenario = keys.build();
            Study study = Study.of(scenario);
            if (function != 0) {
                study = study.withListener(
                        new Progress(function, context, scenario.points().size()));
            }
            return form.apply(Report.ofRun(scenario, study.run()));
        }));
    }

    private static final class Progress implements StudyListener {
        private final long function;
        private final long context;
        private final int points;
        private int done;

        Progress(long function, long context, int points) {
            this.function = function;
            this.context = context;
            this.points = points;
        }

        @Override
        public void trialsDone(long trials) {
            tell();
        }

        @Override
        public void pointFinished(ScenarioPoint point, PointResult result) {
            done++;
            tell();
        }

        private void tell() {
            if (Callbacks.progress(function, context, done, points) != 0) {
                throw new CancellationException("the progress callback cancelled the study");
            }
        }
    }
}
