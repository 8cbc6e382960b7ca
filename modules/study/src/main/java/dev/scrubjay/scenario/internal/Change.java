package dev.scrubjay.scenario.internal;

import dev.scrubjay.memory.internal.spi.settings.Node;
import java.io.Serializable;
import java.util.List;

/**
 * A key set from outside the file.
 *
 * @param path the key, with dots between sections and positions from 0 in lists
 * @param value the text of a value, or a list or section in YAML's flow style
 * @param place what messages call the origin
 * @param kind what it does to the sweep
 */
public record Change(String path, String value, String place, Kind kind) implements Serializable {
    /** What a change does to the sweep. */
    public enum Kind {
        /** It ends any sweep of the key. */
        SET,
        /** Its value is a list, through which the key is swept. */
        SWEEP,
        /** It leaves the points and their labels as they are, so that a plan can try a value at one of them. */
        TRY
    }

    public Change(String path, String value, String place) {
        this(path, value, place, Kind.SET);
    }

    /** Returns the change that sweeps a key through Java values. */
    public static Change sweep(String path, List<?> values, String place) {
        return new Change(Node.normalKey(path), JavaValues.yaml(values, place, 0), place, Kind.SWEEP);
    }

    /** Returns the change to a Java value. Text is taken as it is, so it may hold a list or a section. */
    public static Change of(String path, Object value, String place) {
        return new Change(path, value instanceof String text ? text : JavaValues.yaml(value, place, 0), place);
    }

    public static Change tried(String path, String value, String place) {
        return new Change(path, value, place, Kind.TRY);
    }

    boolean swept() {
        return kind == Kind.SWEEP;
    }

    boolean overrules(String key) {
        return kind != Kind.TRY && Edits.overrules(path, key);
    }

    Node node() {
        return value.strip().matches("(?s)[\\[{\"'].*")
                ? YamlTree.parse(value, line -> place)
                : new Node.Scalar(place, value);
    }
}
