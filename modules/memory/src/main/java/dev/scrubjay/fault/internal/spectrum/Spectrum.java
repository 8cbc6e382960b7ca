package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Flux by LET or energy, per cm² and second from all directions. A curve follows a power law between its points, or a
 * straight line to a point of no flux.
 */
public record Spectrum(Kind kind, SortedMap<Double, Double> points) {
    public static final int MAX_POINTS = 100_000;

    /** The widest step, in the logarithm of LET or energy, into which a curve is cut. */
    private static final double STEP = 0.005;

    /** What the flux at a point counts. */
    public enum Kind {
        /** Particles per unit of LET or energy. There are none beyond the ends. */
        DIFFERENTIAL,
        /** Particles at or above the point. Those left at the last point are taken as at it. */
        INTEGRAL,
        /** Particles at exactly the point. */
        LINES
    }

    /** Checks and copies the points. */
    public static Spectrum of(Axis axis, Kind kind, Map<Double, Double> given) {
        int fewest = kind == Kind.LINES ? 1 : 2;
        if (given.size() < fewest || given.size() > MAX_POINTS) {
            throw new InputException(
                    "this spectrum needs " + fewest + " to " + MAX_POINTS + " points, not " + given.size());
        }
        SortedMap<Double, Double> points = new TreeMap<>(given);
        double before = Double.POSITIVE_INFINITY;
        for (Map.Entry<Double, Double> point : points.entrySet()) {
            double flux = point.getValue();
            axis.require(point.getKey());
            if (!(flux >= 0 && flux <= 1e40)) {
                throw new InputException("a flux must be from 0 to 1e40, not " + Units.format(flux));
            } else if (kind == Kind.INTEGRAL && flux > before) {
                throw new InputException("an integral spectrum cannot rise, but this one does at " + axis.noun() + " "
                        + Units.format(point.getKey()) + "; is it differential?");
            }
            before = flux;
        }
        return new Spectrum(kind, Collections.unmodifiableSortedMap(points));
    }

    /** Returns the flux at each of many narrow lines, in a new map. */
    public SortedMap<Double, Double> lines() {
        if (kind == Kind.LINES) {
            return new TreeMap<>(points);
        }
        SortedMap<Double, Double> lines = new TreeMap<>();
        List<Map.Entry<Double, Double>> list = List.copyOf(points.entrySet());
        for (int i = 1; i < list.size(); i++) {
            cut(list.get(i - 1), list.get(i), lines);
        }
        if (kind == Kind.INTEGRAL) {
            lines.merge(points.lastKey(), list.get(list.size() - 1).getValue(), Double::sum);
        }
        return lines;
    }

    private void cut(Map.Entry<Double, Double> start, Map.Entry<Double, Double> end, Map<Double, Double> lines) {
        double low = start.getKey();
        double high = end.getKey();
        double first = start.getValue();
        double last = end.getValue();
        DoubleUnaryOperator at = share -> between(low, high, share);
        DoubleUnaryOperator flux = share -> first > 0 && last > 0
                ? between(first, last, share)
                : first + (last - first) * (at.applyAsDouble(share) - low) / (high - low);
        int steps = (int) Math.max(4, Math.ceil((StrictMath.log(high) - StrictMath.log(low)) / STEP));
        for (int step = 0; step < steps; step++) {
            double from = (double) step / steps;
            double to = (step + 1.0) / steps;
            double middle = (from + to) / 2;
            double particles = kind == Kind.INTEGRAL
                    ? flux.applyAsDouble(from) - flux.applyAsDouble(to)
                    : flux.applyAsDouble(middle) * (at.applyAsDouble(to) - at.applyAsDouble(from));
            lines.merge(at.applyAsDouble(middle), Math.max(0, particles), Double::sum);
        }
    }

    private static double between(double first, double last, double share) {
        return StrictMath.pow(first, 1 - share) * StrictMath.pow(last, share);
    }

    public double totalFlux() {
        return sum(lines());
    }

    /** Returns the sum over some lines. */
    public static double sum(Map<Double, Double> lines) {
        return lines.values().stream().mapToDouble(value -> value).sum();
    }
}
