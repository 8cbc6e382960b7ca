package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.Footprint;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.internal.Memo;
import dev.scrubjay.layout.Layout;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The strikes of ions that move cells alike: how many come per cell and second, and their footprints. */
record Clusters(double perCellSecond, StrikeShape shape) {
    private record Key(IonField field, CellGrid grid) {}

    private static final Memo<Key, SortedMap<Integer, Clusters>> RESOLVED =
            new Memo<>(key -> resolve(key.field, key.grid));

    /** Returns the clusters by the magnitude of their shift, which is 0 if that does not depend on LET. */
    static SortedMap<Integer, Clusters> of(IonField field, CellGrid grid) {
        return RESOLVED.get(new Key(field, grid));
    }

    private static SortedMap<Integer, Clusters> resolve(IonField field, CellGrid grid) {
        SortedMap<Integer, Collection<LetBand>> bands = LetBand.byMagnitude(field, grid.bitsPerCell());
        requireSaneRegion(field, grid, all(bands));
        return collect(
                bands,
                field.incidence().isotropic()
                        ? some -> IsotropicClusters.rates(field, grid, some)
                        : new BeamClusters(field, grid, all(bands).size())::rates);
    }

    /** Returns what release 1 made of these ions: it gave every direction the upset rate of normal incidence. */
    static SortedMap<Integer, Clusters> ofRelease1(IonField field, CellGrid grid) {
        SortedMap<Integer, Collection<LetBand>> bands =
                LetBand.byMagnitude(field.with(Incidence.NORMAL), grid.bitsPerCell());
        return collect(bands, new BeamClusters(field, grid, all(bands).size())::rates);
    }

    /**
     * Returns strikes that land as many upsets within a layout as these would on an endless grid. A long track loses
     * cells past a bank's edge, but as many tracks that are centred outside reach in, and no strike lands there.
     */
    Clusters madeUpForEdges(Layout layout) {
        double[] weights = new double[shape.footprints().size()];
        for (int i = 0; i < weights.length; i++) {
            Footprint footprint = shape.footprints().get(i);
            weights[i] = shape.probability(i)
                    * footprint.cells()
                    / StrikeShape.of(List.of(footprint), 1).meanCellsWithin(layout);
        }
        return new Clusters(perCellSecond * Arrays.stream(weights).sum(), StrikeShape.of(shape.footprints(), weights));
    }

    private static List<LetBand> all(SortedMap<Integer, Collection<LetBand>> bands) {
        return bands.values().stream().flatMap(Collection::stream).toList();
    }

    /** Rare large regions are cut down to size. If the median one is too large, the region or the pitch is a slip. */
    private static void requireSaneRegion(IonField field, CellGrid grid, List<LetBand> bands) {
        double left = bands.stream().mapToDouble(LetBand::upsets).sum() / 2;
        for (LetBand band : bands) {
            left -= band.upsets();
            if (left <= 0) {
                Ellipse.of(field.region().aspect(), grid, band.area(field), 1, 0)
                        .requireFit();
                return;
            }
        }
    }

    private static SortedMap<Integer, Clusters> collect(
            SortedMap<Integer, Collection<LetBand>> bands,
            Function<Collection<LetBand>, Map<Footprint, Double>> quadrature) {
        SortedMap<Integer, Clusters> all = new TreeMap<>();
        bands.forEach((magnitude, some) -> {
            Map<Footprint, Double> rates = quadrature.apply(some);
            double[] weights = rates.values().stream().mapToDouble(rate -> rate).toArray();
            double total = Arrays.stream(weights).sum();
            if (total > 0) {
                all.put(magnitude, new Clusters(total, StrikeShape.of(List.copyOf(rates.keySet()), weights)));
            }
        });
        return Collections.unmodifiableSortedMap(all);
    }
}
