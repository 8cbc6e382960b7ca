package dev.scrubjay.report.internal.html;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.study.internal.spi.PointDetails;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One swept key.
 *
 * @param key the key
 * @param labels its distinct values as written, in the order of the sweep
 * @param values the same in one common unit, or empty if they are categories
 */
record SweepAxis(String key, List<String> labels, List<Double> values) {
    /** Returns the swept keys in the order of the sweep. */
    static List<SweepAxis> of(List<PointDetails> points) {
        int bitsPerCell = points.get(0).layout().bitsPerCell();
        return points.get(0).parameters().keySet().stream()
                .map(key -> of(
                        key,
                        points.stream()
                                .map(point -> point.parameters().get(key))
                                .distinct()
                                .toList(),
                        bitsPerCell))
                .toList();
    }

    /** Takes the labels as quantities if all of them are of one kind. */
    static SweepAxis of(String key, List<String> labels, int bitsPerCell) {
        List<ToDoubleFunction<String>> kinds = key.equals("seed")
                ? List.of()
                : List.of(
                        Numbers::real,
                        Units::share,
                        text -> (double) Units.duration(text, true).toNanos(),
                        text -> (double) Units.bits(text),
                        text -> Units.perCellSecond(text, bitsPerCell),
                        Units::perSecond,
                        Units::joules,
                        Units::microns,
                        text -> inUnitOf(labels.get(0), text));
        return new SweepAxis(
                key,
                labels,
                kinds.stream()
                        .map(kind -> read(labels, kind))
                        .filter(values -> !values.isEmpty() && values.stream().allMatch(Double::isFinite))
                        .findFirst()
                        .orElse(List.of()));
    }

    private static List<Double> read(List<String> labels, ToDoubleFunction<String> kind) {
        try {
            return labels.stream().map(kind::applyAsDouble).toList();
        } catch (InputException e) {
            return List.of();
        }
    }

    /** A plug-in's unit is unknown here, but values that all have it can be compared. A block such as 2x4 has none. */
    private static double inUnitOf(String first, String text) {
        Units.Quantity quantity = Units.quantity(text, "");
        boolean same = quantity.unit().equals(Units.quantity(first, "").unit());
        return same && !quantity.unit().matches("x[0-9]+") ? quantity.value() : Double.NaN;
    }

    boolean isNumeric() {
        return !values.isEmpty();
    }

    /** Returns the index of the key to plot against: a quantity before a category, then the longest, then the last. */
    static int horizontal(List<SweepAxis> axes) {
        return IntStream.range(0, axes.size())
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(i ->
                                axes.get(i).isNumeric() && axes.get(i).labels.size() > 1)
                        .thenComparing(i -> axes.get(i).labels.size())
                        .thenComparing(i -> i))
                .orElse(0);
    }
}
