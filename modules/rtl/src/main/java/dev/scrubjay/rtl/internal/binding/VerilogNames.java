package dev.scrubjay.rtl.internal.binding;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.PlacedException;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.settings.Section;
import dev.scrubjay.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the sections whose keys are Verilog's names, which unlike our own keep their letter case and underscores. */
final class VerilogNames {
    private static final int MAX_PARAMETER_SETS = 256;
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_$]*");

    private final Node root;

    /** Takes the tree of a whole binding, with its keys as they were typed. */
    VerilogNames(Node root) {
        this.root = root;
    }

    private Node under(String key) {
        if (root instanceof Node.Mapping mapping) {
            for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
                if (Node.normalKey(entry.getKey()).equals(key)) {
                    return entry.getValue();
                }
            }
        }
        return new Node.Scalar(root.place(), "");
    }

    private static Settings section(String key, Node node) {
        return new Section(new Node.Mapping(node.place(), Map.of(key, node)), new Reading(Path.of(""))).section(key);
    }

    Map<String, Mention> ties() {
        Settings tie = section("tie", under("tie"));
        Map<String, Mention> ties = new LinkedHashMap<>();
        tie.keys().forEach(pin -> ties.put(pin, Mention.of(tie, pin)));
        return ties;
    }

    /** Takes {@code {NAME: value}}, or a list of {@code NAME} and {@code NAME=value}. */
    Map<String, String> defines() {
        Node given = under("defines");
        Map<String, String> defines = new LinkedHashMap<>();
        if (given instanceof Node.Mapping mapping) {
            mapping.entries().forEach((name, value) -> defines.put(name, value.flow()));
        } else if (!given.flow().isEmpty()) {
            for (Node item : items(given)) {
                String[] parts = Numbers.plain(item.flow()).split("=", 2);
                defines.put(parts[0], parts.length == 2 ? parts[1] : "");
            }
        }
        for (String name : defines.keySet()) {
            if (!NAME.matcher(name).matches()) {
                throw new PlacedException(given.place(), "defines", "'" + name + "' cannot be the name of a macro");
            }
        }
        return defines;
    }

    /** Returns every combination of the listed values, for each section of a list in turn. */
    List<Map<String, Mention>> parameterSets() {
        Node given = under("parameters");
        List<Map<String, Mention>> sets = new ArrayList<>();
        for (Node item : items(given)) {
            sets.addAll(combinations(section("parameters", item)));
        }
        if (sets.isEmpty() || sets.size() > MAX_PARAMETER_SETS) {
            throw new PlacedException(
                    given.place(),
                    "parameters",
                    "give 1 to " + MAX_PARAMETER_SETS + " sets of values, as each is a build");
        }
        return sets;
    }

    private static List<Node> items(Node node) {
        return node instanceof Node.Sequence list ? list.items() : List.of(node);
    }

    private static List<Map<String, Mention>> combinations(Settings parameters) {
        List<Map<String, Mention>> sets = List.of(Map.of());
        for (String name : parameters.keys()) {
            List<String> values = parameters.texts(name);
            if (values.isEmpty()) {
                throw parameters.problem(name, "the list is empty; give a value or remove the key");
            } else if ((long) sets.size() * values.size() > MAX_PARAMETER_SETS) {
                throw parameters.problem(name, "this makes over " + MAX_PARAMETER_SETS + " builds; list fewer values");
            }
            List<Map<String, Mention>> longer = new ArrayList<>();
            for (Map<String, Mention> set : sets) {
                for (String value : values) {
                    Map<String, Mention> next = new LinkedHashMap<>(set);
                    next.put(name, new Mention(value, parameters, name));
                    longer.add(next);
                }
            }
            sets = longer;
        }
        return sets;
    }
}
