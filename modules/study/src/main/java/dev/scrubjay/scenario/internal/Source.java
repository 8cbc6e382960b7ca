package dev.scrubjay.scenario.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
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
