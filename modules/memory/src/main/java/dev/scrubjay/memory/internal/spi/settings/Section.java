package dev.scrubjay.memory.internal.spi.settings;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Reading.Origin;
import dev.scrubjay.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Settings} over one mapping of the tree. */
public final class Section implements Settings {
    private final Node.Mapping node;
    private final String prefix;
    private final Reading reading;
    private final Set<String> asked = new TreeSet<>();
    private final Map<String, Section> children = new HashMap<>();

    /** Opens the top of a tree. */
    public Section(Node root, Reading reading) {
        this(root, "", reading);
    }

    private Section(Node node, String path, Reading reading) {
        if (node instanceof Node.Mapping mapping) {
            this.node = mapping;
        } else if (node.flow().isEmpty()) {
            this.node = new Node.Mapping(node.place(), Map.of());
        } else {
            throw new PlacedException(
                    node.place(),
                    path,
                    "found '" + Units.brief(node.flow())
                            + "' where a section belongs; write its keys as 'key: value', indented, one to a line");
        }
        this.prefix = path.isEmpty() ? "" : path + ".";
        this.reading = reading;
        reading.opened(this);
    }

    private @Nullable Node find(String key) {
        asked.add(key);
        return node.entries().get(key);
    }

    private Node required(String key) {
        Node value = find(key);
        if (value != null) {
            return value;
        }
        List<String> unread =
                keys().stream().filter(other -> !asked.contains(other)).toList();
        Optional<String> slip = Spelling.nearest(key, unread);
        throw slip.map(typed -> problem(typed, "unknown key; did you mean '" + key + "'?"))
                .orElseGet(() -> problem(key, "this key is required; add it"));
    }

    private String scalar(String key, Node value) {
        if (!(value instanceof Node.Scalar scalar)) {
            throw problem(
                    key,
                    "found '" + Units.brief(value.flow())
                            + "' where one value belongs; to try several values, list them under 'sweep'");
        }
        String text = Numbers.plain(scalar.text());
        if (text.isEmpty()) {
            throw problem(key, "the value is missing; give one or remove the key");
        }
        return text;
    }

    private <T> T get(String key, Function<String, T> parser, Function<T, String> meaning) {
        String text = scalar(key, required(key));
        T value = blaming(key, () -> parser.apply(text));
        reading.note(prefix + key, meaning.apply(value), Origin.GIVEN);
        return value;
    }

    private <T> T get(String key, Function<String, T> parser, Function<T, String> meaning, T fallback) {
        if (has(key)) {
            return get(key, parser, meaning);
        }
        reading.note(prefix + key, meaning.apply(fallback), Origin.DEFAULT);
        return fallback;
    }

    @Override
    public boolean has(String key) {
        return find(key) != null;
    }

    @Override
    public boolean hasSection(String key) {
        return find(key) instanceof Node.Mapping;
    }

    @Override
    public boolean hasList(String key) {
        return find(key) instanceof Node.Sequence;
    }

    @Override
    public List<String> keys() {
        return List.copyOf(node.entries().keySet());
    }

    @Override
    public String text(String key) {
        return get(key, text -> text, text -> text);
    }

    @Override
    public String text(String key, String fallback) {
        return get(key, text -> text, text -> text, fallback);
    }

    @Override
    public List<String> texts(String key) {
        Node value = required(key);
        List<Node> items = value instanceof Node.Sequence list ? list.items() : List.of(value);
        reading.note(prefix + key, value.flow(), Origin.GIVEN);
        return items.stream().map(item -> scalar(key, item)).toList();
    }

    @Override
    public <E extends Enum<E>> E choice(String key, E fallback) {
        Map<String, E> byName = new LinkedHashMap<>();
        for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
            byName.put(Node.normalKey(constant.name()), constant);
        }
        return get(key, text -> oneOf(byName, text), constant -> Node.normalKey(constant.name()), fallback);
    }

    private static <T> T oneOf(Map<String, T> byName, String text) {
        T value = byName.get(Node.normalKey(text));
        if (value == null) {
            throw new InputException("'" + Units.brief(text) + "' is not a choice; use one of: "
                    + String.join(", ", new TreeSet<>(byName.keySet())));
        }
        return value;
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        Map<String, Boolean> words =
                Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);
        return get(key, text -> oneOf(words, text), String::valueOf, fallback);
    }

    @Override
    public long whole(String key, long min, long max) {
        return get(key, text -> Numbers.whole(text, min, max), String::valueOf);
    }

    @Override
    public long whole(String key, long min, long max, long fallback) {
        return get(key, text -> Numbers.whole(text, min, max), String::valueOf, fallback);
    }

    @Override
    public double number(String key, double min, double max) {
        return get(key, text -> Units.within(text, min, max), Units::format);
    }

    @Override
    public double number(String key, double min, double max, double fallback) {
        return get(key, text -> Units.within(text, min, max), Units::format, fallback);
    }

    @Override
    public double share(String key) {
        return get(key, Units::share, Units::formatShare);
    }

    @Override
    public double share(String key, double fallback) {
        return get(key, Units::share, Units::formatShare, fallback);
    }

    @Override
    public Duration duration(String key) {
        return get(key, text -> Units.duration(text, false), Units::explain);
    }

    @Override
    public Duration duration(String key, Duration fallback) {
        return get(key, text -> Units.duration(text, fallback.isZero()), Units::explain, fallback);
    }

    @Override
    public Path file(String key) {
        return parsed(key, reading::file);
    }

    /** Returns the file that a value names in passing, as {@code matrix:FILE} does. */
    public Path fileNamed(String name) {
        return reading.file(name);
    }

    @Override
    public <T> T parsed(String key, Function<String, T> parser) {
        String text = text(key);
        return blaming(key, () -> parser.apply(text));
    }

    @Override
    public Section section(String key) {
        Node value = find(key);
        return child(key, value != null ? value : new Node.Mapping(node.place(), Map.of()));
    }

    private Section child(String name, Node value) {
        return children.computeIfAbsent(name, same -> new Section(value, prefix + name, reading));
    }

    @Override
    public List<Settings> sections(String key) {
        Node value = find(key);
        if (value == null || value.flow().isEmpty()) {
            return List.of();
        }
        List<Node> items = value instanceof Node.Sequence list ? list.items() : List.of(value);
        return IntStream.range(0, items.size())
                .<Settings>mapToObj(i -> child(key + "[" + i + "]", items.get(i)))
                .toList();
    }

    @Override
    public InputException problem(String key, String message) {
        return new PlacedException(node.entries().getOrDefault(key, node).place(), prefix + key, message);
    }

    @Override
    public <T> T blaming(String key, Supplier<T> step) {
        try {
            return step.get();
        } catch (PlacedException e) {
            throw e;
        } catch (InputException e) {
            throw problem(key, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void show(String key, String meaning) {
        Origin origin = node.entries().containsKey(key) ? Origin.GIVEN : Origin.DEFAULT;
        reading.note(prefix + key, meaning, reading.originOf(prefix + key, origin));
    }

    @Override
    public void assumed(String key) {
        reading.assumed(prefix + key);
    }

    @Override
    public void cite(String source) {
        reading.cite(source);
    }

    @Override
    public void warn(String warning) {
        reading.warn(warning);
    }

    Stream<String> knownKeys() {
        return asked.stream().map(key -> prefix + key);
    }

    void refuseUnknownKeys() {
        for (String key : keys()) {
            if (!asked.contains(key)) {
                String remedy = Spelling.nearest(key, asked)
                        .map(meant -> "did you mean '" + meant + "'?")
                        .orElse(asked.isEmpty() ? "remove it" : "remove it or use one of: " + String.join(", ", asked));
                throw problem(key, "unknown key; " + remedy);
            }
        }
    }
}
