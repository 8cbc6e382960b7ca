package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.internal.Alternatives;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Reads particles of one {@code let} or {@code energy}, with their {@code flux} or {@code fluence}. */
public final class BeamSettings {
    public static final Key FLUX = Key.text("flux", "Particles per area and time.", "1e3 /cm2/s");
    public static final Key FLUENCE = Key.text("fluence", "Particles per area over the mission.", "1e7 /cm2");

    private BeamSettings() {}

    /** Returns a spectrum of one line. Only particles that may be isotropic may be counted per steradian. */
    public static Spectrum read(
            Settings settings, Axis axis, Optional<Duration> mission, Environment environment, boolean isotropic) {
        double value = settings.parsed(axis.key(), axis::value);
        settings.show(axis.key(), Units.format(value) + " " + axis.unit());
        String key = Alternatives.oneOf(settings, "flux", "fluence");
        boolean timed = key.equals("flux");
        double amount = settings.parsed(key, text -> amount(text, timed, isotropic));
        double flux = timed ? amount : amount / exposureSeconds(settings, mission, environment);
        String unit = " " + axis.particle() + "s/cm2";
        settings.show(key, (timed ? "" : Units.format(amount) + unit + " at ") + Units.format(flux) + unit + "/s");
        return settings.blaming(axis.key(), () -> Spectrum.of(axis, Spectrum.Kind.LINES, Map.of(value, flux)));
    }

    private static double amount(String text, boolean timed, boolean isotropic) {
        String example = timed ? "1e3 /cm2/s" : "1e7 /cm2";
        Units.Quantity given = Units.quantity(text, example);
        FluxUnit unit = FluxUnit.of(given.unit());
        if (unit.timed() != timed) {
            throw new InputException("a flux has a time and a fluence has none; write it like " + example);
        } else if (!unit.per().isEmpty()) {
            throw new InputException("a beam's flux is not differential; write it like " + example);
        } else if (unit.perSteradian() && !isotropic) {
            throw new InputException("a figure per steradian needs 'tilt: isotropic'");
        }
        return Units.within(given.number(), 0, 1e20) * unit.factor();
    }

    private static double exposureSeconds(Settings settings, Optional<Duration> mission, Environment environment) {
        Duration time =
                mission.orElseThrow(() -> settings.problem("fluence", "a fluence needs a mission; add 'mission'"));
        double seconds = environment.exposureUntil(time.toNanos()) / Nanos.SECOND;
        if (seconds == 0) {
            throw settings.problem("fluence", "the environment's factor is 0 throughout, so nothing can arrive");
        }
        return seconds;
    }
}
