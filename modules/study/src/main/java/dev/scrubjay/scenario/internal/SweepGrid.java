package dev.scrubjay.scenario.internal;

import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.PlacedException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A scenario's tree with its changes made, and the cross product of its sweep. */
final class SweepGrid {
    static final int MAX_POINTS = 10_000;

    private final Node base;
    private final List<Change> changes;
    private final Map<String, List<Node>> axes = new LinkedHashMap<>();

    /** For each key that a change sweeps, the place of that change in {@link #changes}. */
    private final Map<String, Integer> sweptBy = new HashMap<>();

    private final int size;

    SweepGrid(Source source) {
        Node root = Edits.expand(YamlTree.parse(source.text(), line -> source.name() + ":" + line));
        if (!(root instanceof Node.Mapping)) {
            throw new PlacedException(
                    root.place(),
                    "",
                    (root.flow().isEmpty() ? "the scenario is empty" : "this is not a scenario")
                            + "; 'scrubjay init' writes one to start from");
        }
        Map<Boolean, List<Change>> bySweep = source.changes().stream()
                .collect(Collectors.partitioningBy(
                        change -> Edits.steps(change.path()).get(0).equals("sweep")));
        for (Change change : bySweep.getOrDefault(true, List.of())) {
            root = Edits.set(root, change.path(), change.node());
        }
        changes = bySweep.getOrDefault(false, List.of());
        Map<String, Node> entries = new LinkedHashMap<>(((Node.Mapping) root).entries());
        Node sweep = entries.remove("sweep");
        base = new Node.Mapping(root.place(), entries);
        if (sweep != null && !sweep.flow().isEmpty()) {
            addAxes("", sweep);
        }
        String place = sweep == null ? root.place() : sweep.place();
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            axes.keySet().removeIf(change::overrules);
            if (change.swept()) {
                addAxes(change.path(), change.node());
                sweptBy.put(change.path(), i);
                place = change.place();
            }
        }
        double points = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (points > MAX_POINTS) {
            throw new PlacedException(
                    place,
                    "sweep",
                    "it has " + Units.format(points) + " points and the limit is " + MAX_POINTS + "; split it");
        }
        size = (int) points;
    }

    private void addAxes(String key, Node node) {
        if (node instanceof Node.Mapping section) {
            section.entries().forEach((name, value) -> addAxes(key.isEmpty() ? name : key + "." + name, value));
            return;
        }
        String shown = key.isEmpty() ? "sweep" : "sweep." + key;
        if (key.isEmpty()
                || !(node instanceof Node.Sequence list)
                || list.items().isEmpty()) {
            throw new PlacedException(
                    node.place(),
                    shown,
                    "a sweep gives each key a list of values; write it like scrub.period: [1 h, 1 d]");
        }
        for (String earlier : axes.keySet()) {
            if (Edits.overrules(key, earlier)) {
                throw new PlacedException(
                        node.place(),
                        shown,
                        "this would undo the sweep of '" + earlier + "'; keep one, or put this one first");
            }
        }
        axes.put(key, key.endsWith("code") ? rejoinOptions(list.items()) : list.items());
    }

    /** In {@code [bch:64,t=2]} YAML sees two values. No code is called {@code t=2}, so it belongs to the one before. */
    private static List<Node> rejoinOptions(List<Node> items) {
        List<Node> joined = new ArrayList<>();
        for (Node item : items) {
            if (!joined.isEmpty() && item.flow().matches("[\\w-]+ ?=[^:]*")) {
                Node before = joined.remove(joined.size() - 1);
                joined.add(new Node.Scalar(before.place(), before.flow() + "," + item.flow()));
            } else {
                joined.add(item);
            }
        }
        return joined;
    }

    int size() {
        return size;
    }

    /** Returns the swept values of a point, the last key varying fastest. */
    Map<String, Node> valuesAt(int index) {
        Map<String, Node> values = new LinkedHashMap<>();
        int stride = size;
        for (Map.Entry<String, List<Node>> axis : axes.entrySet()) {
            stride /= axis.getValue().size();
            values.put(
                    axis.getKey(),
                    axis.getValue().get(index / stride % axis.getValue().size()));
        }
        return values;
    }

    /** Returns a swept value as text, less any keys within it that a change overrules, which would be untrue. */
    String label(String key, Node value) {
        return label(key, value, changes.subList(sweptBy.getOrDefault(key, -1) + 1, changes.size()));
    }

    private static String label(String key, Node value, List<Change> later) {
        if (!(value instanceof Node.Mapping section)) {
            return value.flow();
        }
        Map<String, Node> kept = new LinkedHashMap<>();
        section.entries().forEach((name, item) -> {
            if (later.stream().noneMatch(change -> change.overrules(key + "." + name))) {
                kept.put(name, new Node.Scalar(item.place(), label(key + "." + name, item, later)));
            }
        });
        return new Node.Mapping(value.place(), kept).flow();
    }

    Node treeAt(int index) {
        Node tree = base;
        Map<String, Node> values = valuesAt(index);
        for (Map.Entry<String, Node> swept : values.entrySet()) {
            if (!sweptBy.containsKey(swept.getKey())) {
                tree = Edits.set(tree, swept.getKey(), swept.getValue());
            }
        }
        for (Change change : changes) {
            // A sweep that a later change ended has no value.
            Node value = change.swept() ? values.get(change.path()) : change.node();
            tree = value == null ? tree : Edits.set(tree, change.path(), value);
        }
        return tree;
    }
}
