package dev.scrubjay.fault;

import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a {@link FaultModel} may add to {@code scrubjay rate}, by implementing this interface too. Without it, the
 * command prints what {@link FaultModel#asStrikes} and {@link FaultModel#expectedEvents} tell.
 */
public interface RateDetails {
    /**
     * A number of the model's own.
     *
     * @param name its field in JSON, such as {@code rawBitErrorRate}
     * @param label what people read beside it, with its unit
     * @param value the number
     */
    record Figure(String name, String label, double value) {}

    /**
     * Which particles cause the upsets.
     *
     * @param quantity what tells the particles apart, such as {@code LET}
     * @param unit the unit of that quantity
     * @param upsetsPerBitSecond the upset rate of the particles at each value of the quantity, which is above 0
     */
    record Causes(String quantity, String unit, SortedMap<Double, Double> upsetsPerBitSecond) {
        /** Copies the rates. */
        public Causes {
            upsetsPerBitSecond = Collections.unmodifiableSortedMap(new TreeMap<>(upsetsPerBitSecond));
        }
    }

    /**
     * Returns the model's own figures.
     *
     * @param age the time since the words were written: that of {@code --age}, else the mission, else zero
     */
    default List<Figure> figures(Layout layout, Duration age) {
        return List.of();
    }

    /**
     * Returns whether the model's strikes come more often to make up for the cells that they lose past a bank's edges.
     * Its upset rate is then that of the cells which land, and nothing counts as lost.
     */
    default boolean makesUpForEdges() {
        return false;
    }

    /** Returns how the values of cells spread and move, from which come the raw error rates and the report's plot. */
    default Optional<CellLevels> cellLevels() {
        return Optional.empty();
    }

    /** Returns which particles cause the upsets, where the environment's factor is 1. */
    default Optional<Causes> causes(Layout layout) {
        return Optional.empty();
    }
}
