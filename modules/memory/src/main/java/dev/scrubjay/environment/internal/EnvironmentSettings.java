package dev.scrubjay.environment.internal;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.settings.Settings;
import java.util.List;

/** Reads the {@code environment} key of a scenario, or of one of its faults. */
public final class EnvironmentSettings {
    private EnvironmentSettings() {}

    /** Returns the environment that a section's {@code environment} key gives, or the fallback. */
    public static Environment read(Settings parent, Environment fallback) {
        if (!parent.has("environment")) {
            return fallback;
        }
        Settings settings = parent.section("environment");
        List<Environment.Phase> phases = settings.sections("phases").stream()
                .map(phase -> new Environment.Phase(
                        phase.text("name"), phase.duration("length"), phase.number("factor", 0, 1e12)))
                .toList();
        boolean repeat = settings.flag("repeat", true);
        return settings.blaming("phases", () -> repeat ? Environment.repeating(phases) : Environment.once(phases));
    }
}
