package dev.scrubjay.scenario.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.io.Serializable;

/**
 * A key set from outside the file.
 *
 * @param path the key, with dots between sections and positions from 0 in lists
 * @param value the text of a value, or a list or section in YAML's flow style
 * @param place what messages call the origin
 */
public record Change(String path, String value, String place) implements Serializable {
    /** Reads {@code key=value}. */
    public static Change parse(String assignment) {
        int equals = assignment.indexOf('=');
        String place = "--set " + Units.brief(assignment);
        if (equals < 1) {
            throw new InputException(place + ": write it as key=value, such as scrub.period=1h");
        }
        return new Change(assignment.substring(0, equals), assignment.substring(equals + 1), place);
    }

    Node node() {
        return value.strip().matches("(?s)[\\[{\"'].*")
                ? YamlTree.parse(value, line -> place)
                : new Node.Scalar(place, value);
    }
}
