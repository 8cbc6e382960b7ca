package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * How many ions come at each LET. LET is in MeV·cm²/mg. Flux is in ions per cm² and second, through an area that faces
 * each ion, summed over all directions. Immutable.
 */
public final class LetSpectrum {
    /** The most points of a table. */
    public static final int MAX_POINTS = 100_000;

    /** The widest step, in ln LET, into which a curve is cut. */
    private static final double STEP = 0.005;

    private final SortedMap<Double, Double> lines;

    private LetSpectrum(SortedMap<Double, Double> lines) {
        this.lines = lines;
    }

    /** Returns a beam of one LET. */
    public static LetSpectrum beam(double let, double fluxPerCm2Second) {
        return lines(Map.of(let, fluxPerCm2Second));
    }

    /** Returns separate LETs, or the middles of bins, each with its own flux. */
    public static LetSpectrum lines(Map<Double, Double> fluxByLet) {
        return new LetSpectrum(checked(fluxByLet, 1));
    }

    /**
     * Returns a curve of the flux at or above each LET, which follows a power law between its points, or a straight
     * line to a point of no flux. What remains at the last point is given that LET.
     */
    public static LetSpectrum integral(Map<Double, Double> fluxAboveLet) {
        SortedMap<Double, Double> points = checked(fluxAboveLet, 2);
        double before = Double.POSITIVE_INFINITY;
        for (Map.Entry<Double, Double> point : points.entrySet()) {
            if (point.getValue() > before) {
                throw new InputException("an integral spectrum cannot rise, but this one does at LET "
                        + Units.format(point.getKey()) + "; is it differential?");
            }
            before = point.getValue();
        }
        SortedMap<Double, Double> lines = cut(points, true);
        lines.merge(points.lastKey(), before, Double::sum);
        return new LetSpectrum(lines);
    }

    /** Returns a curve of flux per unit of LET, joined up as for {@link #integral}, and zero beyond its ends. */
    public static LetSpectrum differential(Map<Double, Double> fluxPerLet) {
        return new LetSpectrum(cut(checked(fluxPerLet, 2), false));
    }

    private static SortedMap<Double, Double> checked(Map<Double, Double> points, int fewest) {
        if (points.size() < fewest || points.size() > MAX_POINTS) {
            throw new InputException(
                    "this spectrum needs " + fewest + " to " + MAX_POINTS + " points, not " + points.size());
        }
        points.forEach((let, flux) -> {
            Ion.requireLet(let);
            if (!(flux >= 0 && flux <= 1e40)) {
                throw new InputException("a flux must be from 0 to 1e40, not " + Units.format(flux));
            }
        });
        return new TreeMap<>(points);
    }

    private static SortedMap<Double, Double> cut(SortedMap<Double, Double> points, boolean integral) {
        SortedMap<Double, Double> lines = new TreeMap<>();
        List<Map.Entry<Double, Double>> list = List.copyOf(points.entrySet());
        for (int i = 1; i < list.size(); i++) {
            double low = list.get(i - 1).getKey();
            double high = list.get(i).getKey();
            double first = list.get(i - 1).getValue();
            double last = list.get(i).getValue();
            DoubleUnaryOperator let = share -> between(low, high, share);
            DoubleUnaryOperator flux = share -> first > 0 && last > 0
                    ? between(first, last, share)
                    : first + (last - first) * (let.applyAsDouble(share) - low) / (high - low);
            int steps = (int) Math.max(4, Math.ceil((StrictMath.log(high) - StrictMath.log(low)) / STEP));
            for (int step = 0; step < steps; step++) {
                double from = (double) step / steps;
                double to = (step + 1.0) / steps;
                double middle = (from + to) / 2;
                double ions = integral
                        ? flux.applyAsDouble(from) - flux.applyAsDouble(to)
                        : flux.applyAsDouble(middle) * (let.applyAsDouble(to) - let.applyAsDouble(from));
                lines.merge(let.applyAsDouble(middle), Math.max(0, ions), Double::sum);
            }
        }
        return lines;
    }

    private static double between(double first, double last, double share) {
        return StrictMath.pow(first, 1 - share) * StrictMath.pow(last, share);
    }

    /** Returns the flux of all the ions together. */
    public double fluxPerCm2Second() {
        return lines.values().stream().mapToDouble(flux -> flux).sum();
    }

    SortedMap<Double, Double> fluxByLet() {
        return lines;
    }
}
