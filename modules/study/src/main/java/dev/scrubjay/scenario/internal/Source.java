package dev.scrubjay.scenario.internal;

import dev.scrubjay.memory.internal.spi.settings.Node;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that makes a scenario but the files that it names. It can travel to another process.
 *
 * @param name what messages call the file
 * @param text the file's text
 * @param changes keys set from outside, in order
 */
public record Source(String name, String text, List<Change> changes) implements Serializable {
    /** Returns this with one more change. */
    public Source with(Change change) {
        return new Source(
                name, text, Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** Returns this with one change left out. */
    public Source without(Change change) {
        return new Source(
                name,
                text,
                changes.stream().filter(each -> !each.equals(change)).toList());
    }

    /** Returns the number of points. */
    public int size() {
        return new SweepGrid(this).size();
    }

    /** Returns what one point has under a path of sections, as written. */
    public Optional<Node> valueAt(int index, String path) {
        Node node = new SweepGrid(this).treeAt(index);
        for (String step : Edits.steps(path)) {
            node = node instanceof Node.Mapping section ? section.entries().get(step) : null;
        }
        return Optional.ofNullable(node);
    }

    /** Reads every point of the sweep. */
    public List<Point> points(Function<String, Path> locator) {
        SweepGrid grid = new SweepGrid(this);
        return IntStream.range(0, grid.size())
                .mapToObj(index -> PointReader.read(this, grid, index, locator))
                .toList();
    }

    /** Returns all the keys of one point, on one line. */
    public String keysAt(int index) {
        return new SweepGrid(this).treeAt(index).flow();
    }

    /** Reads one point of the sweep, finding each file by the name that the scenario gives it. */
    public Point point(int index, Function<String, Path> locator) {
        return PointReader.read(this, new SweepGrid(this), index, locator);
    }
}
