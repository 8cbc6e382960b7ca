package dev.scrubjay.fault;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.internal.proton.ProtonFaults;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Protons of a spectrum on a part. They upset through nuclear reactions, so their direction does not matter: the rate
 * is ∫ σ(E) · flux(E) dE, with σ a {@link Weibull} curve in MeV. That counts upset bits, so larger clusters come less
 * often. Immutable: each option returns a changed copy.
 */
public final class Protons implements FaultModel, RateDetails {
    private final ProtonFaults faults;

    private Protons(ProtonFaults faults) {
        this.faults = faults;
    }

    /** Returns protons at a steady flux that upset single cells, and move multilevel cells one level up or down. */
    public static Protons of(Weibull crossSection, EnergySpectrum spectrum) {
        return new Protons(new ProtonFaults(
                ProtonFaults.upsetsByEnergy(crossSection, spectrum.spectrum()),
                StrikeShape.single(),
                LevelShift.oneLevel(),
                Environment.steady()));
    }

    /** Sets the footprints. The upset rate stays. */
    public Protons withShape(StrikeShape shape) {
        return new Protons(new ProtonFaults(faults.upsetsByEnergy(), shape, faults.shift(), faults.environment()));
    }

    /** Sets how multilevel cells move. */
    public Protons withShift(LevelShift shift) {
        return new Protons(new ProtonFaults(faults.upsetsByEnergy(), faults.shape(), shift, faults.environment()));
    }

    /** Multiplies the flux by an environment's factor. */
    public Protons in(Environment environment) {
        return new Protons(new ProtonFaults(faults.upsetsByEnergy(), faults.shape(), faults.shift(), environment));
    }

    /** Returns the upset rate where the environment's factor is 1. */
    public double upsetsPerBitSecond() {
        return faults.upsetsPerBitSecond();
    }

    @Override
    public Optional<Causes> causes(Layout layout) {
        return faults.causes(layout);
    }

    @Override
    public Optional<List<Strikes>> asStrikes(Layout layout) {
        return faults.asStrikes(layout);
    }

    @Override
    public double expectedEvents(Layout layout, Duration time) {
        return faults.expectedEvents(layout, time);
    }

    @Override
    public boolean startsAlike() {
        return true;
    }

    @Override
    public FaultProcess start(FaultContext context) {
        return faults.start(context);
    }
}
