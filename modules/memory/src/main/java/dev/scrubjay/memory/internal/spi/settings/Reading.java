package dev.scrubjay.memory.internal.spi.settings;

import dev.scrubjay.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What one reading of a scenario understood, cited, warned of and opened. */
public final class Reading {
    /** Where a value came from. */
    public enum Origin {
        GIVEN,
        DEFAULT,
        ASSUMPTION
    }

    /** The meaning of one key. */
    public record Entry(String key, String meaning, Origin origin) {}

    private final Function<String, Path> locator;
    private final List<Section> sections = new ArrayList<>();
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> sources = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Path> files = new LinkedHashMap<>();

    /** Reads with files relative to a directory. */
    public Reading(Path directory) {
        this(name -> locate(directory, name));
    }

    /** Reads with files found by the name that the scenario gives them. */
    public Reading(Function<String, Path> locator) {
        this.locator = locator;
    }

    /** Resolves a name, taking the backslashes of a scenario from Windows as separators. */
    public static Path locate(Path directory, String name) {
        try {
            Path file = directory.resolve(name);
            return Files.exists(file) ? file : directory.resolve(name.replace('\\', '/'));
        } catch (java.nio.file.InvalidPathException e) {
            throw new InputException("'" + name + "' cannot be a file name here: " + e.getReason(), e);
        }
    }

    /** Returns the file that the scenario calls {@code name}, and remembers it. */
    public Path file(String name) {
        Path file = locator.apply(name);
        if (!Files.isRegularFile(file)) {
            throw new InputException("there is no file " + file + "; paths are relative to the scenario file");
        }
        files.put(name, file);
        return file;
    }

    void opened(Section section) {
        sections.add(section);
    }

    void note(String key, String meaning, Origin origin) {
        entries.put(key, new Entry(key, meaning, origin));
    }

    void assumed(String key) {
        entries.computeIfPresent(
                key,
                (same, entry) ->
                        entry.origin == Origin.GIVEN ? entry : new Entry(key, entry.meaning, Origin.ASSUMPTION));
    }

    Origin originOf(String key, Origin fallback) {
        Entry entry = entries.get(key);
        return entry == null ? fallback : entry.origin;
    }

    void cite(String source) {
        sources.add(source);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Refuses the first key that nobody asked for. */
    public void refuseUnknownKeys() {
        sections.forEach(Section::refuseUnknownKeys);
    }

    /** Returns every key that was asked for, whether it was there or not, with {@code []} for list positions. */
    public Set<String> knownKeys() {
        return sections.stream()
                .flatMap(Section::knownKeys)
                .map(key -> key.replaceAll("\\[[0-9]+]", "[]"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    public List<String> sources() {
        return List.copyOf(sources);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Map<String, Path> files() {
        return Collections.unmodifiableMap(files);
    }
}
