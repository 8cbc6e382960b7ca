package dev.scrubjay.fault;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Ions of a spectrum on a part. The cross-section says how many cells they upset, whatever their angle; the region says
 * how those upsets fall into clusters. Immutable: each option returns a changed copy.
 */
public final class HeavyIons implements FaultModel {
    /** The LETs that share footprints lie within this step in ln LET. */
    private static final double BAND = 0.14;

    private static final int BEAM_POINTS = 4096;
    private static final int BAND_POINTS = 512;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private record Source(Weibull crossSection, UpsetRegion region, LetSpectrum spectrum, double scatter) {}

    private record Direction(boolean isotropic, double tiltDegrees, double azimuthDegrees) {}

    private record Resolved(Layout layout, List<Strikes> strikes) {}

    /** Ions of about one LET that move cells alike. */
    private static final class Band {
        double upsets;
        double letTimesUpsets;
    }

    private final Source source;
    private final Direction direction;
    private final LevelShift shift;
    private final double letPerLevel;
    private final Environment environment;

    /** Every trial starts the model on the same layout. */
    private volatile @Nullable Resolved last;

    private HeavyIons(
            Source source, Direction direction, LevelShift shift, double letPerLevel, Environment environment) {
        this.source = source;
        this.direction = direction;
        this.shift = shift;
        this.letPerLevel = letPerLevel;
        this.environment = environment;
    }

    /** Returns ions at normal incidence and a steady flux, that move multilevel cells by one level, up or down. */
    public static HeavyIons of(Weibull crossSection, UpsetRegion region, LetSpectrum spectrum) {
        return new HeavyIons(
                new Source(crossSection, region, spectrum, 0),
                new Direction(false, 0, 0),
                LevelShift.oneLevel(),
                0,
                Environment.steady());
    }

    /** Sets one direction, with angles as in {@link Ion}. */
    public HeavyIons tilted(double tiltDegrees, double azimuthDegrees) {
        Ion.requireAngles(tiltDegrees, azimuthDegrees);
        return new HeavyIons(
                source, new Direction(false, tiltDegrees, azimuthDegrees), shift, letPerLevel, environment);
    }

    /** Lets ions come from all directions alike. Tilts past {@link Ion#MAX_TILT_DEGREES} are taken as that. */
    public HeavyIons isotropic() {
        return new HeavyIons(source, new Direction(true, 0, 0), shift, letPerLevel, environment);
    }

    /**
     * Lets the region's area vary from ion to ion, log-normally about the same mean. Without this, no cluster is wider
     * than the region, which real parts do not promise.
     *
     * @param sigma the standard deviation of ln(area), 0 to 1
     */
    public HeavyIons withScatter(double sigma) {
        if (!(sigma >= 0 && sigma <= 1)) {
            throw new InputException("a scatter is 0 to 1, not " + sigma);
        }
        Source scattered = new Source(source.crossSection, source.region, source.spectrum, sigma);
        return new HeavyIons(scattered, direction, shift, letPerLevel, environment);
    }

    /** Sets how multilevel cells move, whatever the LET. */
    public HeavyIons withShift(LevelShift newShift) {
        return new HeavyIons(source, direction, newShift, 0, environment);
    }

    /** Moves multilevel cells down by LET / {@code let} levels, rounded up, as in a floating gate. An assumption. */
    public HeavyIons withLetPerLevel(double let) {
        Ion.requireLet(let);
        return new HeavyIons(source, direction, shift, let, environment);
    }

    /** Multiplies the flux by an environment's factor. */
    public HeavyIons in(Environment newEnvironment) {
        return new HeavyIons(source, direction, shift, letPerLevel, newEnvironment);
    }

    /** Returns the Poisson strikes that these ions come to on a layout: one model for each way in which cells move. */
    public List<Strikes> strikes(Layout layout) {
        Resolved resolved = last;
        if (resolved == null || !resolved.layout.equals(layout)) {
            resolved = new Resolved(layout, resolve(layout));
            last = resolved;
        }
        return resolved.strikes;
    }

    private List<Strikes> resolve(Layout layout) {
        SortedMap<Integer, SortedMap<Long, Band>> byMagnitude = new TreeMap<>();
        source.spectrum.fluxByLet().forEach((let, flux) -> {
            double upsets = source.crossSection.cm2PerBit(let) * flux * layout.bitsPerCell();
            if (upsets > 0) {
                Band band = byMagnitude
                        .computeIfAbsent(magnitude(let, layout), first -> new TreeMap<>())
                        .computeIfAbsent(
                                (long) Math.floor(StrictMath.log(Math.max(let, 1e-3)) / BAND), first -> new Band());
                band.upsets += upsets;
                band.letTimesUpsets += let * upsets;
            }
        });
        int points = byMagnitude.values().stream().mapToInt(Map::size).sum() == 1 ? BEAM_POINTS : BAND_POINTS;
        List<Strikes> all = new ArrayList<>();
        byMagnitude.forEach((magnitude, bands) -> {
            Map<Footprint, Double> rates = new LinkedHashMap<>();
            bands.values().forEach(band -> addFootprints(layout, band, points, rates));
            double[] weights = rates.values().stream().mapToDouble(rate -> rate).toArray();
            double total = Arrays.stream(weights).sum();
            if (total > 0) {
                all.add(Strikes.atRate(total, Duration.ofSeconds(1))
                        .withShape(StrikeShape.of(List.copyOf(rates.keySet()), weights))
                        .withShift(magnitude == 0 ? shift : LevelShift.of(Map.of(magnitude, 1), 1))
                        .in(environment));
            }
        });
        return all.isEmpty() ? List.of(Strikes.atRate(0, Duration.ofSeconds(1))) : List.copyOf(all);
    }

    /** Returns the levels by which a LET moves a cell down, or 0 if the move does not depend on LET. */
    private int magnitude(double let, Layout layout) {
        // 2.1 / 0.7 is a hair above 3 in binary, and must still give 3.
        return letPerLevel == 0 || layout.bitsPerCell() == 1
                ? 0
                : (int) Math.min(layout.levels() - 1, Math.ceil(let / letPerLevel * (1 - 1e-12)));
    }

    /**
     * Seen from an upset cell, the ion lies anywhere in the region with equal chance, so the points of a sunflower
     * spiral stand for equal numbers of upsets. A footprint of n cells then has 1/n as many strikes.
     */
    private void addFootprints(Layout layout, Band band, int mostPoints, Map<Footprint, Double> rates) {
        double area = source.region.areaAt(band.letTimesUpsets / band.upsets);
        double cells = area / layout.columnPitchMicrons() / layout.rowPitchMicrons();
        // Large regions differ little from place to place, and would fill the heap.
        int points = (int) Math.max(64, Math.min(mostPoints, 64 * mostPoints / cells));
        for (int i = 0; i < points; i++) {
            double radius = Math.sqrt((i + 0.5) / points);
            Footprint footprint = ellipse(layout, area, i, points)
                    .footprint(radius * StrictMath.cos(i * GOLDEN_ANGLE), radius * StrictMath.sin(i * GOLDEN_ANGLE));
            rates.merge(footprint, band.upsets / points / footprint.cells(), Double::sum);
        }
    }

    /** Multiples of other irrationals fill tilt, azimuth and size evenly, and independently of the place. */
    private Ellipse ellipse(Layout layout, double meanArea, int point, int points) {
        double index = point + 0.5;
        double area = meanArea;
        if (source.scatter > 0) {
            double quantile = (Math.floor(index * Math.sqrt(7) % 1 * points) + 0.5) / points;
            // Counted by upsets, ln(area) has the mean +s²/2 where counted by ions it has −s²/2.
            double z = NORMAL.inverseCumulativeProbability(quantile);
            area *= StrictMath.exp(source.scatter * (z + source.scatter / 2));
        }
        double tilt = direction.isotropic ? Ion.MAX_TILT_DEGREES : direction.tiltDegrees;
        double cos = StrictMath.cos(Math.toRadians(tilt));
        return new Ellipse(
                source.region.aspect(),
                layout,
                area,
                direction.isotropic ? Math.max(cos, index * Math.sqrt(2) % 1) : cos,
                direction.isotropic ? index * Math.sqrt(3) % 1 * Math.PI : Math.toRadians(direction.azimuthDegrees));
    }

    @Override
    public double expectedEvents(Layout layout, Duration time) {
        return strikes(layout).stream()
                .mapToDouble(strikes -> strikes.expectedEvents(layout, time))
                .sum();
    }

    @Override
    public FaultProcess start(FaultContext context) {
        List<Strikes> parts = strikes(context.layout());
        return parts.size() == 1 ? parts.get(0).start(context) : new Superposition(parts, context);
    }
}
