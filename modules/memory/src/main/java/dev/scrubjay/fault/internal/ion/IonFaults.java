package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.RateDetails;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The strikes that ions come to: all of them, or those whose shifts have some magnitudes. */
public final class IonFaults implements FaultModel, RateDetails {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private record Resolved(Layout layout, List<Strikes> strikes) {}

    private final IonField field;
    private final LevelShift shift;
    private final Environment environment;
    private final int lowestMagnitude;
    private final int highestMagnitude;

    /** Every trial starts the model on the same layout. */
    private volatile @Nullable Resolved last;

    public IonFaults(IonField field, LevelShift shift, Environment environment) {
        this(field, shift, environment, 0, LevelShift.MAX_MAGNITUDE);
    }

    private IonFaults(IonField field, LevelShift shift, Environment environment, int lowest, int highest) {
        this.field = field;
        this.shift = shift;
        this.environment = environment;
        this.lowestMagnitude = lowest;
        this.highestMagnitude = highest;
    }

    /**
     * Returns the models of a scenario's entry. A snapshot holds a stream for each, so their number is part of its
     * format: one for each magnitude that upsets at normal incidence. The other magnitudes join the next of those.
     */
    List<FaultModel> split(Layout layout) {
        List<Integer> magnitudes = List.copyOf(LetBand.byMagnitude(field.with(Incidence.NORMAL), layout.bitsPerCell())
                .keySet());
        List<FaultModel> models = new ArrayList<>();
        int lowest = 0;
        for (int i = 0; i < magnitudes.size() - 1; i++) {
            models.add(new IonFaults(field, shift, environment, lowest, magnitudes.get(i)));
            lowest = magnitudes.get(i) + 1;
        }
        models.add(new IonFaults(field, shift, environment, lowest, highestMagnitude));
        return models;
    }

    /** Returns one model of strikes for each way in which cells move, and at least one. */
    public List<Strikes> strikes(Layout layout) {
        Resolved resolved = last;
        if (resolved == null || !resolved.layout.equals(layout)) {
            SortedMap<Integer, Clusters> clusters = new TreeMap<>(Clusters.of(field, CellGrid.of(layout)));
            if (makesUpForEdges()) {
                clusters.replaceAll((magnitude, some) -> some.madeUpForEdges(layout));
            }
            resolved = new Resolved(layout, strikes(clusters));
            last = resolved;
        }
        return resolved.strikes;
    }

    private List<Strikes> strikes(SortedMap<Integer, Clusters> byMagnitude) {
        List<Strikes> all = new ArrayList<>();
        byMagnitude
                .subMap(lowestMagnitude, highestMagnitude + 1)
                .forEach((magnitude, clusters) -> all.add(Strikes.atRate(clusters.perCellSecond(), SECOND)
                        .withShape(clusters.shape())
                        .withShift(magnitude == 0 ? shift : LevelShift.of(Map.of(magnitude, 1), 1))
                        .in(environment)));
        return all.isEmpty() ? List.of(Strikes.atRate(0, SECOND)) : List.copyOf(all);
    }

    @Override
    public Optional<List<Strikes>> asStrikes(Layout layout) {
        return Optional.of(strikes(layout));
    }

    @Override
    public boolean makesUpForEdges() {
        return field.incidence().isotropic();
    }

    @Override
    public Optional<Causes> causes(Layout layout) {
        SortedMap<Double, Double> upsets = field.upsetsByLet();
        upsets.keySet().removeIf(let -> {
            int magnitude = field.magnitude(let, layout.bitsPerCell());
            return magnitude < lowestMagnitude || magnitude > highestMagnitude;
        });
        return Optional.of(new Causes(Axis.LET.noun(), Axis.LET.unit(), upsets));
    }

    @Override
    public double expectedEvents(Layout layout, Duration time) {
        return strikes(layout).stream()
                .mapToDouble(strikes -> strikes.expectedEvents(layout, time))
                .sum();
    }

    @Override
    public boolean startsAlike() {
        return true;
    }

    @Override
    public FaultProcess start(FaultContext context) {
        List<Strikes> parts = strikes(context.layout());
        if (field.incidence().isNormal()) {
            return parts.size() == 1 ? parts.get(0).start(context) : new Superposition(parts, context);
        }
        return new SlantedIons(
                parts, context, () -> strikes(Clusters.ofRelease1(field, CellGrid.of(context.layout()))));
    }
}
