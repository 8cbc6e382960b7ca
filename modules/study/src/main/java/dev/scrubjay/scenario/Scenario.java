package dev.scrubjay.scenario;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A checked scenario, in YAML or JSON. Immutable. Plug-ins are found through the thread's context class loader. */
public final class Scenario {
    private final ScenarioFile file;

    Scenario(ScenarioFile file) {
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
        ScenarioBuilder builder = builder().file(file);
        new TreeMap<>(settings).forEach(builder::set);
        return builder.build();
    }

    /**
     * Reads a scenario from text, whose paths are relative to the working directory.
     *
     * @throws InputException with the line, key and remedy of the first fault
     */
    public static Scenario parse(String text) {
        return builder().text(text, Path.of("")).build();
    }

    /** Returns a builder with no keys. */
    public static ScenarioBuilder builder() {
        return new ScenarioBuilder();
    }

    /** Returns the scenario's {@code title}, or else its file's name. */
    public String title() {
        return file.points().get(0).title();
    }

    /** Returns the swept keys and their values at each point, the last key varying fastest. With no sweep there is one. */
    public List<Map<String, String>> points() {
        return file.points().stream().map(Point::parameters).toList();
    }

    /** Returns the points themselves, in the order of {@link #points}. */
    public List<ScenarioPoint> sweep() {
        return List.copyOf(file.points());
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
