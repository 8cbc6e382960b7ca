package dev.scrubjay.scenario.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes Java values in YAML's flow style, so that they are read, checked and sent to a cluster as a file's are. */
final class JavaValues {
    private static final long[] UNIT_NANOS = {
        86_400_000_000_000L, 3_600_000_000_000L, 60_000_000_000L, 1_000_000_000, 1_000_000, 1000, 1
    };
    private static final List<String> UNIT_NAMES = List.of("d", "h", "min", "s", "ms", "us", "ns");

    private JavaValues() {}

    static String yaml(@Nullable Object value, String place, int depth) {
        if (depth > YamlTree.MAX_DEPTH) {
            throw new InputException(place + ": values are nested over " + YamlTree.MAX_DEPTH + " deep");
        } else if (value instanceof List<?> list) {
            return list.stream().map(item -> yaml(item, place, depth + 1)).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            Stream<String> entries = map.entrySet().stream()
                    .map(entry ->
                            yaml(entry.getKey(), place, depth + 1) + ": " + yaml(entry.getValue(), place, depth + 1));
            // The order of Map.of differs from run to run, and would shuffle a sweep and defeat resuming.
            boolean ordered = map instanceof LinkedHashMap || map instanceof SortedMap;
            return (ordered ? entries : entries.sorted()).collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof Duration time) {
            return quoted(exactly(time));
        } else if (value instanceof Path file) {
            return quoted(file.toAbsolutePath().toString());
        } else if (value instanceof CharSequence
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Enum) {
            return quoted(value instanceof Enum<?> choice ? Node.normalKey(choice.name()) : value.toString());
        }
        throw new InputException(
                place + ": " + (value == null ? "null" : "a " + value.getClass().getTypeName())
                        + " cannot be a value; use text, a number, boolean, enum, Duration, Path, List or Map, and give a plug-in by its name");
    }

    /** Writes a time in the largest unit that divides it, since a swept value is shown as it was written. */
    private static String exactly(Duration time) {
        BigInteger nanos = BigInteger.valueOf(time.getSeconds())
                .multiply(BigInteger.valueOf(1_000_000_000))
                .add(BigInteger.valueOf(time.getNano()));
        int unit = 0;
        while (nanos.mod(BigInteger.valueOf(UNIT_NANOS[unit])).signum() != 0) {
            unit++;
        }
        return nanos.divide(BigInteger.valueOf(UNIT_NANOS[unit])) + " " + UNIT_NAMES.get(unit);
    }

    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c -> c < ' ' || c > '~' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\U%08x", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
