package dev.scrubjay.scenario;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.scenario.internal.Change;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A checked scenario file, in YAML or JSON. Immutable. Plug-ins are found through the thread's context class loader. */
public final class Scenario {
    static {
        ScenarioFile.readFromScenarioWith(scenario -> scenario.file);
    }

    private final ScenarioFile file;

    private Scenario(ScenarioFile file) {
        this.file = file;
    }

    /**
     * Reads a scenario and checks every point of its sweep.
     *
     * @throws InputException with the file, line, key and remedy of the first fault
     */
    public static Scenario load(Path file) {
        return load(file, Map.of());
    }

    /**
     * Reads a scenario with some keys set, as {@code --set} does: {@code "scrub.period"} to {@code "1 h"}. A key that is
     * set is no longer swept.
     *
     * @throws InputException with the file, line, key and remedy of the first fault
     */
    public static Scenario load(Path file, Map<String, String> settings) {
        return new Scenario(ScenarioFile.load(
                file,
                new TreeMap<>(settings)
                        .entrySet().stream()
                                .map(entry -> new Change(entry.getKey(), entry.getValue(), "setting " + entry.getKey()))
                                .toList()));
    }

    /** Returns the scenario's {@code title}, or else its file's name. */
    public String title() {
        return file.title();
    }

    /** Returns the swept keys and their values at each point, the last key varying fastest. With no sweep there is one. */
    public List<Map<String, String>> points() {
        return file.points().stream().map(Point::parameters).toList();
    }

    /** Returns what the user should be told, such as a guarantee that does not hold. */
    public List<String> warnings() {
        return file.warnings();
    }

    /**
     * Returns a builder of the scenario's memory, with its controller, faults, scrubbing and seed, for a host to embed.
     *
     * @throws InputException if the scenario sweeps over several memories
     */
    public MemoryBuilder memory() {
        List<Point> points = file.points();
        if (points.size() > 1) {
            throw new InputException(
                    file.name() + ": the sweep describes " + points.size() + " memories; choose one by setting "
                            + String.join(" and ", points.get(0).parameters().keySet()));
        }
        return points.get(0).newBuilder();
    }
}
