package dev.scrubjay.memory.internal.spi.settings;

import dev.scrubjay.ecc.internal.spi.Numbers;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A value of a scenario, with the place where it was written. Immutable. */
public sealed interface Node {
    /** Returns the place for messages, such as {@code study.yaml:12}. */
    String place();

    /** Returns the value on one line, as YAML's flow style would have it. */
    String flow();

    /** A single value. Every value is text until a getter gives it a type. */
    record Scalar(String place, String text) implements Node {
        @Override
        public String flow() {
            return text;
        }
    }

    /** A list. */
    record Sequence(String place, List<Node> items) implements Node {
        @Override
        public String flow() {
            return items.stream().map(Node::flow).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    /** A section, in the order written, by normalised key. */
    record Mapping(String place, Map<String, Node> entries) implements Node {
        @Override
        public String flow() {
            return entries.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue().flow())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
    }

    /** Returns the form in which keys are compared. */
    static String normalKey(String key) {
        String plain = Numbers.plain(key).toLowerCase(Locale.ROOT);
        // In a key that is a number, _ separates thousands.
        return plain.matches("[0-9].*") ? plain : plain.replace('_', '-');
    }

    /** Returns the tree of Java maps, lists and values. */
    static Node of(@Nullable Object value, String place) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(normalKey(String.valueOf(key)), of(item, place)));
            return new Mapping(place, entries);
        } else if (value instanceof List<?> list) {
            return new Sequence(
                    place, list.stream().map(item -> of(item, place)).toList());
        }
        return new Scalar(place, value instanceof Duration time ? time.toNanos() + " ns" : Objects.toString(value, ""));
    }
}
