package dev.scrubjay.fault.internal.ion;

import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;

/** Ions of about one LET that move cells alike, and so share their footprints. */
final class LetBand {
    /** The LETs of a band lie within this step in ln LET. */
    private static final double WIDTH = 0.14;

    private final SortedMap<Double, Double> fluxByLet = new TreeMap<>();
    private double upsets;
    private double letTimesUpsets;

    private LetBand() {}

    /** Returns the bands that upset anything, by the magnitude of their shift. */
    static SortedMap<Integer, Collection<LetBand>> byMagnitude(IonField field, int bitsPerCell) {
        SortedMap<Double, Double> flux = field.spectrum().lines();
        SortedMap<Integer, SortedMap<Long, LetBand>> all = new TreeMap<>();
        field.upsetsByLet().forEach((let, perBit) -> {
            if (perBit > 0) {
                LetBand band = all.computeIfAbsent(field.magnitude(let, bitsPerCell), first -> new TreeMap<>())
                        .computeIfAbsent(
                                (long) Math.floor(StrictMath.log(Math.max(let, 1e-3)) / WIDTH), first -> new LetBand());
                double perCell = perBit * bitsPerCell;
                band.fluxByLet.put(let, flux.getOrDefault(let, 0.0));
                band.upsets += perCell;
                band.letTimesUpsets += let * perCell;
            }
        });
        SortedMap<Integer, Collection<LetBand>> bands = new TreeMap<>();
        all.forEach((magnitude, byLet) -> bands.put(magnitude, byLet.values()));
        return bands;
    }

    SortedMap<Double, Double> fluxByLet() {
        return fluxByLet;
    }

    /** Returns the upsets per cell and second. */
    double upsets() {
        return upsets;
    }

    /** Returns the region's area at normal incidence, at the band's mean LET. */
    double area(IonField field) {
        return Ellipse.areaAt(field.region(), letTimesUpsets / upsets);
    }
}
