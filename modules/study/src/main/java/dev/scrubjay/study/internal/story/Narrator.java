package dev.scrubjay.study.internal.story;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import dev.scrubjay.recording.internal.RecordedFaults;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.Estimator;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.internal.direct.Missions;
import dev.scrubjay.study.internal.plan.EstimatorChoice;
import dev.scrubjay.study.internal.rare.RareEstimator;
import dev.scrubjay.study.internal.rare.word.Samples;
import dev.scrubjay.study.internal.spi.Story;
import dev.scrubjay.study.internal.trial.Batches;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Progress;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.workers.LocalWorkers;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/** Runs a trial again, listening. It runs twice: first to learn which word fails, so that memory stays bounded. */
public final class Narrator {
    private static final int MAX_STEPS = 200;

    private final Layout layout;
    private final long physical;
    private final long word;
    private final Deque<Story.Step> steps = new ArrayDeque<>();
    private final List<FaultEvent.Upset> strike = new ArrayList<>();
    private long omitted;

    private Narrator(Layout layout, Optional<GroundTruth.Failure> failure, LongUnaryOperator physicalOf) {
        this.layout = layout;
        word = failure.map(GroundTruth.Failure::word).orElse(-1L);
        physical = word < 0 ? -1 : physicalOf.applyAsLong(word);
    }

    /** Tells a plain trial, and gives its error log to a listener. */
    public static Story tell(Point point, long trial, Consumer<ErrorEvent> log) {
        EstimatorChoice.of(point).requirePlainTrials();
        try (Missions missions = new Missions(point)) {
            TrialMemory memory = missions.memory();
            missions.run(trial, false);
            Narrator narrator = new Narrator(point.trialMemory().layout(), memory.firstFailure(), memory::physicalOf);
            memory.addFaultListener(narrator::fault);
            memory.log().addListener(narrator::report);
            memory.log().addListener(log);
            missions.run(trial, false);
            return narrator.story(OptionalLong.of(trial), memory.firstFailure(), memory.strikes());
        }
    }

    /** Writes a plain trial's faults to the end of the mission, since under another policy it might live that long. */
    public static void record(Point point, long trial, Writer out) {
        EstimatorChoice.of(point).requirePlainTrials();
        try (Missions missions = new Missions(point)) {
            if (missions.memory().hasReadNoise()) {
                throw new InputException(
                        "read noise changes no cell, so a recording would miss it; repeat the trial by its number instead");
            }
            RecordedFaults.record(missions.memory(), out);
            missions.run(trial, true);
        }
    }

    /** Tells one failure behind a result, if there was any. */
    public static Optional<Story> sampleFailure(Point point, PointResult result) {
        if (result.method() == Estimator.DIRECT) {
            return result.failedTrial().stream()
                    .mapToObj(trial -> tell(point, trial, event -> {}))
                    .findFirst();
        }
        try (Workers workers = new LocalWorkers(1)) {
            return new RareEstimator(new Batches(point, workers, Progress.NONE))
                    .failedSample()
                    .map(chunk -> tell(point, chunk));
        }
    }

    private static Story tell(Point point, Chunk sample) {
        try (Samples samples = new Samples(point)) {
            WordMemory memory = samples.replay(sample);
            Narrator narrator = new Narrator(point.trialMemory().layout(), memory.firstFailure(), memory::physicalOf);
            memory.addFaultListener(narrator::fault);
            memory.log().addListener(narrator::report);
            samples.replay(sample);
            return narrator.story(OptionalLong.empty(), memory.firstFailure(), memory.strikes());
        }
    }

    private Story story(OptionalLong trial, Optional<GroundTruth.Failure> failure, long strikes) {
        endStrike();
        return new Story(trial, failure, strikes, List.copyOf(steps), omitted, layout, physical);
    }

    private void fault(FaultEvent event) {
        if (event instanceof FaultEvent.Upset upset) {
            if (upset.strike() == 0 || (!strike.isEmpty() && strike.get(0).strike() != upset.strike())) {
                endStrike();
            }
            strike.add(upset);
        } else if (event instanceof FaultEvent.DefectChange change) {
            endStrike();
            if (word < 0 || covers(change.defect())) {
                add(new Story.DefectStep(change.timeNanos(), change.defect(), change.present()));
            }
        }
    }

    private boolean covers(Defect defect) {
        Cell home = layout.cellOf(physical, 0);
        if (defect instanceof Defect.StuckCell stuck) {
            return layout.wordOf(stuck.cell()) == physical;
        } else if (defect instanceof Defect.StuckRow stuck) {
            return stuck.bank() == home.bank() && stuck.row() == home.row();
        }
        Defect.StuckColumn stuck = (Defect.StuckColumn) defect;
        return layout.wordAt(stuck.bank(), home.row(), stuck.column()) == physical;
    }

    private void report(ErrorEvent event) {
        endStrike();
        if (word < 0 || event.word() == word) {
            add(new Story.Report(event.timeNanos(), event));
        }
    }

    private void endStrike() {
        if (strike.stream().anyMatch(upset -> word < 0 || layout.wordOf(upset.cell()) == physical)) {
            add(new Story.Hit(strike.get(0).timeNanos(), strike.get(0).strike(), List.copyOf(strike)));
        }
        strike.clear();
    }

    private void add(Story.Step step) {
        if (steps.size() == MAX_STEPS) {
            steps.removeFirst();
            omitted++;
        }
        steps.add(step);
    }
}
