package dev.scrubjay.fault.internal.proton;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.RateDetails;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The strikes that protons come to. */
public final class ProtonFaults implements FaultModel, RateDetails {
    private final SortedMap<Double, Double> upsetsByEnergy;
    private final StrikeShape shape;
    private final LevelShift shift;
    private final Environment environment;

    /** Summed once, since every trial starts the model. */
    private final double upsetsPerBitSecond;

    private final double meanCells;

    public ProtonFaults(
            SortedMap<Double, Double> upsetsByEnergy, StrikeShape shape, LevelShift shift, Environment environment) {
        this.upsetsByEnergy = upsetsByEnergy;
        this.shape = shape;
        this.shift = shift;
        this.environment = environment;
        this.upsetsPerBitSecond = Spectrum.sum(upsetsByEnergy);
        this.meanCells = shape.meanCells();
    }

    /** Returns the upsets per bit and second of each line of a spectrum. */
    public static SortedMap<Double, Double> upsetsByEnergy(Weibull crossSection, Spectrum spectrum) {
        SortedMap<Double, Double> lines = spectrum.lines();
        lines.replaceAll((energy, flux) -> flux * crossSection.cm2PerBit(energy));
        return lines;
    }

    public SortedMap<Double, Double> upsetsByEnergy() {
        return upsetsByEnergy;
    }

    public StrikeShape shape() {
        return shape;
    }

    public LevelShift shift() {
        return shift;
    }

    public Environment environment() {
        return environment;
    }

    public double upsetsPerBitSecond() {
        return upsetsPerBitSecond;
    }

    Strikes strikes(Layout layout) {
        return Strikes.atRate(upsetsPerBitSecond * layout.bitsPerCell() / meanCells, Duration.ofSeconds(1))
                .withShape(shape)
                .withShift(shift)
                .in(environment);
    }

    @Override
    public Optional<Causes> causes(Layout layout) {
        return Optional.of(new Causes(Axis.ENERGY.noun(), Axis.ENERGY.unit(), upsetsByEnergy));
    }

    @Override
    public Optional<List<Strikes>> asStrikes(Layout layout) {
        return Optional.of(List.of(strikes(layout)));
    }

    @Override
    public double expectedEvents(Layout layout, Duration time) {
        return strikes(layout).expectedEvents(layout, time);
    }

    @Override
    public boolean startsAlike() {
        return true;
    }

    @Override
    public FaultProcess start(FaultContext context) {
        return strikes(context.layout()).start(context);
    }
}
