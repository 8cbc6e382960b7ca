package dev.scrubjay.scenario;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.internal.Change;
import dev.scrubjay.scenario.internal.ScenarioFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Makes a {@link Scenario} from a file, from text or from nothing, with keys set over it. Nothing is read before {@link
 * #build}, so a file may lack keys that are set here. Not thread-safe.
 */
public final class ScenarioBuilder {
    private final List<Change> changes = new ArrayList<>();
    private Function<List<Change>, ScenarioFile> reader = keys -> ScenarioFile.parse("{}", Path.of(""), keys);

    ScenarioBuilder() {}

    /** Starts from a file in YAML or JSON. The paths in it are relative to the file. */
    public ScenarioBuilder file(Path file) {
        reader = keys -> ScenarioFile.load(file, keys);
        return this;
    }

    /** Starts from text in YAML or JSON. The paths in it are relative to {@code directory}. */
    public ScenarioBuilder text(String text, Path directory) {
        reader = keys -> ScenarioFile.parse(text, directory, keys);
        return this;
    }

    /**
     * Sets a key, as {@code --set} does, and ends any sweep of it or within it. A later call overrules an earlier one.
     *
     * @param key a path such as {@code scrub.period} or {@code faults.0.rate}
     * @param value text as after {@code --set key=}; a number, boolean, enum, {@link Duration} or {@link Path}; or a
     *     {@link List} or {@link Map} of such values. A map that has no order of its own is taken in order of its keys
     * @throws InputException if the value is of another type
     */
    public ScenarioBuilder set(String key, Object value) {
        return set(key, value, "setting " + key);
    }

    /** Sets a key, and gives what error messages are to call the value's origin, such as a flag of your program. */
    public ScenarioBuilder set(String key, Object value, String origin) {
        changes.add(Change.of(key, value, origin));
        return this;
    }

    /**
     * Sweeps a key through values, which are of the types that {@link #set(String, Object)} takes, with text taken
     * literally. Several keys give their cross product, the last varying fastest.
     */
    public ScenarioBuilder sweep(String key, List<?> values) {
        changes.add(Change.sweep(key, values, "sweeping " + key));
        return this;
    }

    /** Asks for a number of plain trials at each point, in place of a precision. */
    public ScenarioBuilder trials(long trials) {
        return set("trials", trials);
    }

    /** Asks for a 95% interval whose half-width is this share of the estimate, such as 0.05, in place of trials. */
    public ScenarioBuilder precision(double share) {
        return set("precision", share);
    }

    /** Sets the seed of everything random. */
    public ScenarioBuilder seed(long seed) {
        return set("seed", seed);
    }

    /**
     * Reads the scenario and checks every point of its sweep.
     *
     * @throws InputException with the place, key and remedy of the first fault
     */
    public Scenario build() {
        return new Scenario(reader.apply(List.copyOf(changes)));
    }
}
