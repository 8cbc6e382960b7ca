package dev.scrubjay.fault;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.internal.ion.Incidence;
import dev.scrubjay.fault.internal.ion.IonFaults;
import dev.scrubjay.fault.internal.ion.IonField;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Ions of a spectrum on a part. The cross-section and the ions' directions say how many cells they upset; the region
 * says how those upsets fall into clusters. Immutable: each option returns a changed copy.
 */
public final class HeavyIons implements FaultModel, RateDetails {
    private final IonField field;
    private final LevelShift shift;
    private final Environment environment;
    private final IonFaults faults;

    private HeavyIons(IonField field, LevelShift shift, Environment environment) {
        this.field = field;
        this.shift = shift;
        this.environment = environment;
        this.faults = new IonFaults(field, shift, environment);
    }

    /** Returns ions at normal incidence and a steady flux, that move multilevel cells by one level, up or down. */
    public static HeavyIons of(Weibull crossSection, UpsetRegion region, LetSpectrum spectrum) {
        return new HeavyIons(
                new IonField(crossSection, region, spectrum.spectrum(), Incidence.NORMAL, 0, 0),
                LevelShift.oneLevel(),
                Environment.steady());
    }

    private HeavyIons from(Incidence incidence) {
        return new HeavyIons(field.with(incidence), shift, environment);
    }

    /**
     * Sets one direction, with angles as in {@link Ion}. The upset rate follows effective LET: flux · cos(tilt) ·
     * σ(LET / cos(tilt)).
     */
    public HeavyIons tilted(double tiltDegrees, double azimuthDegrees) {
        Ion.requireAngles(tiltDegrees, azimuthDegrees);
        return from(field.incidence().beam(tiltDegrees, azimuthDegrees));
    }

    /**
     * Lets ions come from all directions alike. The upset rate follows the integral rectangular parallelepiped method
     * (IRPP): a bit's sensitive volume is a square box whose top is the saturation cross-section, and an ion's LET
     * counts in proportion to its chord through that box.
     */
    public HeavyIons isotropic() {
        return from(field.incidence().fromAllDirections());
    }

    /** Sets the depth of the sensitive volume for isotropic ions, 0.001 to 1,000 µm. The default, 1, is an assumption. */
    public HeavyIons withDepthMicrons(double depth) {
        return from(field.incidence().withDepth(depth));
    }

    /**
     * Bounds the length of the clusters of isotropic ions: those at a greater tilt get the clusters of this one, 0 to
     * 89.9 degrees. The upset rate stays. The default, 89, is an assumption.
     */
    public HeavyIons withMaxTiltDegrees(double tilt) {
        return from(field.incidence().withMaxTilt(tilt));
    }

    /**
     * Lets the region's area vary from ion to ion, log-normally about the same mean. Without this, no cluster is wider
     * than the region, which real parts do not promise.
     *
     * @param sigma the standard deviation of ln(area), 0 to 1
     */
    public HeavyIons withScatter(double sigma) {
        return new HeavyIons(field.withScatter(sigma), shift, environment);
    }

    /** Sets how multilevel cells move, whatever the LET. */
    public HeavyIons withShift(LevelShift newShift) {
        return new HeavyIons(field.withLetPerLevel(0), newShift, environment);
    }

    /** Moves multilevel cells down by LET / {@code let} levels, rounded up, as in a floating gate. An assumption. */
    public HeavyIons withLetPerLevel(double let) {
        Ion.requireLet(let);
        return new HeavyIons(field.withLetPerLevel(let), shift, environment);
    }

    /** Multiplies the flux by an environment's factor. */
    public HeavyIons in(Environment newEnvironment) {
        return new HeavyIons(field, shift, newEnvironment);
    }

    /** Returns the upset rate where the environment's factor is 1. */
    public double upsetsPerBitSecond() {
        return Spectrum.sum(field.upsetsByLet());
    }

    /**
     * Returns the Poisson strikes that these ions come to on a layout: one model for each way in which cells move.
     * Those of isotropic ions {@linkplain #makesUpForEdges() make up for} the edges of a bank.
     */
    public List<Strikes> strikes(Layout layout) {
        return faults.strikes(layout);
    }

    @Override
    public Optional<List<Strikes>> asStrikes(Layout layout) {
        return faults.asStrikes(layout);
    }

    @Override
    public boolean makesUpForEdges() {
        return faults.makesUpForEdges();
    }

    @Override
    public Optional<Causes> causes(Layout layout) {
        return faults.causes(layout);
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
