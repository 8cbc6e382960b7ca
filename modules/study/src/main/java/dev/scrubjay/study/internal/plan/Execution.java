package dev.scrubjay.study.internal.plan;

import dev.scrubjay.scenario.ScenarioPoint;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.ResultStore;
import dev.scrubjay.study.StudyListener;
import dev.scrubjay.study.internal.trial.Progress;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.workers.LocalWorkers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How a study is carried out. Every estimate of a run or a plan passes through here.
 *
 * @param workers opens the place where trials run
 * @param listener hears of progress
 * @param store keeps finished points
 */
public record Execution(Supplier<Workers> workers, StudyListener listener, ResultStore store) {
    /** On every core, unheard and unsaved. */
    public static final Execution DEFAULT = new Execution(
            () -> new LocalWorkers(Runtime.getRuntime().availableProcessors()), new StudyListener() {}, new NoStore());

    private static final class NoStore implements ResultStore {
        @Override
        public Optional<PointResult> load(ScenarioPoint point) {
            return Optional.empty();
        }

        @Override
        public void save(ScenarioPoint point, PointResult result) {}
    }

    public Execution withWorkers(Supplier<Workers> others) {
        return new Execution(others, listener, store);
    }

    /** Runs points in order, having checked them all, so that a mistake in the last does not wait for the first. */
    public List<PointResult> runAll(List<Point> points) {
        List<EstimatorChoice> choices = points.stream().map(EstimatorChoice::of).toList();
        List<Optional<PointResult>> stored = points.stream().map(store::load).toList();
        listener.started(
                points.size(), (int) stored.stream().filter(Optional::isPresent).count());
        List<PointResult> results = new ArrayList<>();
        try (Workers opened = workers.get()) {
            for (EstimatorChoice choice : choices) {
                listener.pointStarted(choice.point());
                PointResult result = stored.get(results.size()).orElseGet(() -> estimate(choice, opened));
                listener.pointFinished(choice.point(), result);
                results.add(result);
            }
        }
        return List.copyOf(results);
    }

    /** Runs a point and saves its result. */
    PointResult estimate(EstimatorChoice choice, Workers opened) {
        PointResult result = choice.estimate(opened, new Progress() {
            @Override
            public void planned(long trials) {
                listener.trialsPlanned(trials);
            }

            @Override
            public void done(long trials) {
                listener.trialsDone(trials);
            }
        });
        store.save(choice.point(), result);
        return result;
    }
}
