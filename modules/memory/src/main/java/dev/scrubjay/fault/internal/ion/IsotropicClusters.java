package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.Footprint;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The footprints of isotropic ions. Each size of region and each class of tilt has its own share of the upsets, and
 * gets ions of its own however rare it is. {@link ClusterSample} then thins them out.
 */
final class IsotropicClusters {
    /** Regions within this step in ln(area) are taken together. */
    private static final double AREA_STEP = 0.12;

    /** How many standard deviations the scatter reaches. The 3e-5 beyond are taken as that. */
    private static final double SCATTER_REACH = 4;

    /** The ions that each area and tilt gets, and those that are shared out by upsets. */
    private static final int OWN_IONS = 24;

    private static final int SHARED_IONS = 40_000;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Regions of about one area at normal incidence. */
    private static final class Regions {
        final double[] upsetsByTilt;
        double upsets;
        double areaTimesUpsets;

        Regions(int tilts) {
            upsetsByTilt = new double[tilts];
        }
    }

    private final IonField field;
    private final CellGrid grid;
    private final SensitiveVolume volume;
    private final SortedMap<Long, Regions> byArea = new TreeMap<>();
    private final ClusterSample sample = new ClusterSample();
    private long ions;

    private IsotropicClusters(IonField field, CellGrid grid) {
        this.field = field;
        this.grid = grid;
        this.volume = SensitiveVolume.of(field.crossSection(), field.incidence());
    }

    /** Returns strikes per cell and second, by footprint. */
    static Map<Footprint, Double> rates(IonField field, CellGrid grid, Collection<LetBand> bands) {
        IsotropicClusters clusters = new IsotropicClusters(field, grid);
        bands.forEach(clusters::addBand);
        double total = bands.stream().mapToDouble(LetBand::upsets).sum();
        for (Regions regions : clusters.byArea.values()) {
            for (int tilt = 0; tilt < regions.upsetsByTilt.length; tilt++) {
                double upsets = regions.upsetsByTilt[tilt];
                if (upsets > 0) {
                    int count = OWN_IONS + (int) (SHARED_IONS * (upsets / total));
                    clusters.addIons(regions.areaTimesUpsets / regions.upsets, tilt, upsets, count);
                }
            }
        }
        return clusters.sample.rates();
    }

    private void addBand(LetBand band) {
        double[] upsets = volume.upsetsByTilt(band.fluxByLet());
        double scatter = field.scatter();
        int steps = 1 + (int) Math.ceil(4 * SCATTER_REACH * scatter / AREA_STEP);
        double step = 2 * SCATTER_REACH / steps;
        for (int i = 0; i < steps; i++) {
            double z = (i + 0.5) * step - SCATTER_REACH;
            double share = NORMAL.probability(
                    i == 0 ? Double.NEGATIVE_INFINITY : z - step / 2,
                    i == steps - 1 ? Double.POSITIVE_INFINITY : z + step / 2);
            // Counted by upsets, ln(area) has the mean +s²/2 where counted by ions it has −s²/2.
            double area = band.area(field) * StrictMath.exp(scatter * (z + scatter / 2));
            Regions regions = byArea.computeIfAbsent(
                    Math.round(StrictMath.log(area) / AREA_STEP), first -> new Regions(upsets.length));
            for (int tilt = 0; tilt < upsets.length; tilt++) {
                double part = upsets[tilt] * grid.bitsPerCell() * share;
                regions.upsetsByTilt[tilt] += part;
                regions.upsets += part;
                regions.areaTimesUpsets += area * part;
            }
        }
    }

    /**
     * A long track defeats interleaving only if it runs along a row, so azimuths are crowded there, and weigh less:
     * tan(azimuth) = tan(ψ) / k, for even steps of ψ. Multiples of irrationals fill the other dimensions evenly.
     */
    private void addIons(double area, int tilt, double upsets, int count) {
        double k = Math.sqrt(volume.stretch(tilt, 0.5));
        double offset = evenly(11);
        double[] azimuths = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            double tan = StrictMath.tan(Math.PI * (i + offset) / count);
            azimuths[i] = StrictMath.atan(tan / k);
            weights[i] = (1 + tan * tan) / (k * k + tan * tan);
        }
        double total = Arrays.stream(weights).sum();
        for (int i = 0; i < count; i++, ions++) {
            double cos = 1 / volume.stretch(tilt, evenly(2));
            double radius = Math.sqrt(evenly(3));
            double angle = 2 * Math.PI * evenly(5);
            sample.add(
                    Ellipse.of(field.region().aspect(), grid, area, cos, azimuths[i])
                            .fitted(),
                    radius * StrictMath.cos(angle),
                    radius * StrictMath.sin(angle),
                    upsets * weights[i] / total);
        }
    }

    private double evenly(int prime) {
        double multiple = ((double) ions + 0.5) * Math.sqrt(prime);
        return multiple - Math.floor(multiple);
    }
}
