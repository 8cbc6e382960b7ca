package dev.scrubjay.scenario.internal;

import dev.scrubjay.fault.Drift;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.internal.Blueprint;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.scenario.ScenarioPoint;
import dev.scrubjay.scrub.internal.Patrol;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.workload.internal.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One point of a sweep, read and checked.
 *
 * @param source with {@code index}, what another process needs to read this point again
 * @param index the place in the sweep, from 0
 * @param locator finds the files that the scenario names
 * @param title the scenario's title
 * @param parameters the swept keys and their values as written
 * @param memory the memory as a host would embed it
 * @param trialMemory the same as trials run it: sparse, with random data and a ground truth
 * @param workload the host's accesses in a trial
 * @param spec what to find out
 * @param top the scenario's top section, for placing later refusals
 * @param reading what was understood
 */
public record Point(
        Source source,
        int index,
        Function<String, Path> locator,
        String title,
        Map<String, String> parameters,
        Blueprint memory,
        Blueprint trialMemory,
        Workload workload,
        StudySpec spec,
        Settings top,
        Reading reading)
        implements ScenarioPoint {
    /** Returns this point with one more key set. The key must not be a swept one. */
    public Point with(Change change) {
        return source.with(change).point(index, locator);
    }

    @Override
    public MemoryBuilder newBuilder() {
        Layout layout = memory.layout();
        MemoryBuilder builder = EccMemory.builder()
                .code(memory.code())
                .words(memory.words())
                .bitsPerCell(layout.bitsPerCell())
                .levelMap(memory.levelMap())
                .interleave(layout.interleave())
                .wordsPerRow(layout.wordsPerRow())
                .banks(layout.banks())
                .cellPitchMicrons(layout.columnPitchMicrons(), layout.rowPitchMicrons())
                .spareWords((int) (layout.words() - memory.words()))
                .controller(memory.controller())
                .onUncorrectable(memory.onUncorrectable())
                .scrub(memory.scrub())
                .powerUp(memory.powerUp())
                .storage(memory.storage())
                .byteOrder(memory.byteOrder())
                .latency(memory.latency())
                .logCapacity(memory.logCapacity())
                .groundTruth(memory.groundTruth())
                .seed(memory.seed());
        memory.faults().forEach(builder::addFaults);
        return builder;
    }

    /** Returns the period of the built-in refresh policy, if that is this point's policy. */
    public Optional<Duration> refreshPeriod() {
        return memory.scrub() instanceof Patrol.Policy patrol && patrol.refresh()
                ? Optional.of(Duration.ofNanos(patrol.periodNanos()))
                : Optional.empty();
    }

    /** Returns about how many cells the strikes of one trial upset. */
    public double expectedUpsets() {
        Duration mission = Duration.ofNanos(spec.missionNanos());
        return memory.faults().stream()
                .mapToDouble(model -> model instanceof Strikes strikes
                        ? strikes.expectedEvents(memory.layout(), mission)
                                * strikes.shape().meanCells()
                        : 0)
                .sum();
    }

    /** Returns about how many faults one trial has. */
    public double expectedEvents() {
        if (spec.missionNanos() == 0) {
            return 0;
        }
        Duration mission = Duration.ofNanos(spec.missionNanos());
        Duration refresh = refreshPeriod().orElse(null);
        return memory.faults().stream()
                .mapToDouble(model -> refresh != null && model instanceof Drift drift
                        ? drift.expectedEvents(memory.layout(), mission, refresh)
                        : model.expectedEvents(memory.layout(), mission))
                .sum();
    }
}
