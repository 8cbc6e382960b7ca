package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.Footprint;
import dev.scrubjay.fault.Ion;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The footprints of ions from one direction, by a fixed quadrature over their place and scatter. Snapshots name these
 * footprints, so the points must never change.
 */
final class BeamClusters {
    private static final int BEAM_POINTS = 4096;
    private static final int BAND_POINTS = 512;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final IonField field;
    private final CellGrid grid;
    private final int mostPoints;

    /** Prepares for a spectrum of so many bands in all. */
    BeamClusters(IonField field, CellGrid grid, int bands) {
        this.field = field;
        this.grid = grid;
        this.mostPoints = bands == 1 ? BEAM_POINTS : BAND_POINTS;
    }

    /**
     * Returns strikes per cell and second, by footprint. Seen from an upset cell, the ion lies anywhere in the region
     * with equal chance, so the points of a sunflower spiral stand for equal numbers of upsets. A footprint of n cells
     * then has 1/n as many strikes.
     */
    Map<Footprint, Double> rates(Collection<LetBand> bands) {
        Map<Footprint, Double> rates = new LinkedHashMap<>();
        for (LetBand band : bands) {
            double area = band.area(field);
            double cells = area / grid.columnPitchMicrons() / grid.rowPitchMicrons();
            // Large regions differ little from place to place, and would fill the heap.
            int points = (int) Math.max(64, Math.min(mostPoints, 64 * mostPoints / cells));
            for (int i = 0; i < points; i++) {
                double radius = Math.sqrt((i + 0.5) / points);
                double angle = i * GOLDEN_ANGLE;
                Footprint footprint = ellipse(area, i, points)
                        .fitted()
                        .footprint(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
                rates.merge(footprint, band.upsets() / points / footprint.cells(), Double::sum);
            }
        }
        return rates;
    }

    /** Multiples of other irrationals fill the other dimensions evenly, and independently of the place. */
    private Ellipse ellipse(double meanArea, int point, int points) {
        double index = point + 0.5;
        double area = meanArea;
        if (field.scatter() > 0) {
            double quantile = (Math.floor(index * Math.sqrt(7) % 1 * points) + 0.5) / points;
            // Counted by upsets, ln(area) has the mean +s²/2 where counted by ions it has −s²/2.
            double z = NORMAL.inverseCumulativeProbability(quantile);
            area *= StrictMath.exp(field.scatter() * (z + field.scatter() / 2));
        }
        Incidence from = field.incidence();
        if (!from.isotropic()) {
            return Ellipse.of(
                    field.region().aspect(), grid, area, from.cosTilt(), Math.toRadians(from.azimuthDegrees()));
        }
        // Release 1 spread isotropic ions so. Only the check of its snapshots comes here.
        double cos = Math.max(StrictMath.cos(Math.toRadians(Ion.MAX_TILT_DEGREES)), index * Math.sqrt(2) % 1);
        return Ellipse.of(field.region().aspect(), grid, area, cos, index * Math.sqrt(3) % 1 * Math.PI);
    }
}
