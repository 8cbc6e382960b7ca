package dev.scrubjay.scenario.internal;

import dev.scrubjay.ecc.internal.spi.TextFile;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** A scenario with every point read. */
public record ScenarioFile(String name, List<Point> points, List<String> warnings) {
    private static final int MAX_BYTES = 1 << 20;
    private static final AtomicReference<Function<Scenario, ScenarioFile>> READER = new AtomicReference<>();

    /** Called once by {@link Scenario}, which so lets studies see its points without making them public. */
    public static void readFromScenarioWith(Function<Scenario, ScenarioFile> reader) {
        READER.compareAndSet(null, reader);
    }

    public static ScenarioFile of(Scenario scenario) {
        return Objects.requireNonNull(READER.get()).apply(scenario);
    }

    public static ScenarioFile load(Path file, List<Change> changes) {
        TextFile text = TextFile.read(file, MAX_BYTES);
        Source source = new Source(file.toString(), text.text(), List.copyOf(changes));
        Path directory = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        List<Point> points = source.points(name -> Reading.locate(directory, name));
        Set<String> warnings = new LinkedHashSet<>();
        // Every Windows code page has the micro sign at the same byte.
        if (text.legacy() && new SweepGrid(source).treeAt(0).flow().chars().anyMatch(c -> c > 127 && c != '\u00b5')) {
            warnings.add(file
                    + " is not Unicode, so its letters were read as Windows-1252; if any look wrong, save it as UTF-8");
        }
        points.forEach(point -> warnings.addAll(point.reading().warnings()));
        return new ScenarioFile(file.toString(), points, List.copyOf(warnings));
    }

    public String title() {
        return points.get(0).title();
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
