package dev.scrubjay.report.internal.study;

import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.study.internal.spi.PointDetails;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** A scenario with what its points have in common. */
public record ScenarioDetails(Scenario source, List<PointDetails> points) {
    public static ScenarioDetails of(Scenario scenario) {
        return new ScenarioDetails(
                scenario, scenario.sweep().stream().map(PointDetails::new).toList());
    }

    public String name() {
        return points.get(0).scenarioName();
    }

    public String title() {
        return source.title();
    }

    public List<String> warnings() {
        return source.warnings();
    }

    /** Returns the sources that any point cites. */
    public List<String> sources() {
        return points.stream()
                .flatMap(point -> point.reading().sources().stream())
                .distinct()
                .toList();
    }

    /** Returns each default with no source that any point relies on, as {@code key: value}. */
    public List<String> assumptions() {
        return points.stream()
                .flatMap(point -> point.reading().entries().stream())
                .filter(entry -> entry.origin() == Reading.Origin.ASSUMPTION)
                .map(entry -> entry.key() + ": " + entry.meaning())
                .distinct()
                .toList();
    }

    /** Returns the keys that have one meaning at every point. */
    public List<Reading.Entry> sharedEntries() {
        List<Reading.Entry> shared = new ArrayList<>(points.get(0).reading().entries());
        points.forEach(point -> shared.retainAll(new HashSet<>(point.reading().entries())));
        return shared;
    }
}
