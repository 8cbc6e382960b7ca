package dev.scrubjay.scrub;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.settings.Configurable;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.ServiceLoader;

/** A policy that scenarios choose with {@code scrub.policy}. Found through {@link ServiceLoader}. */
public interface ScrubPolicyProvider extends Configurable {
    /** What the rest of the scenario says. Scrubjay implements this interface and may add methods to it. */
    interface Scope {
        /** Returns the memory's layout. */
        Layout layout();

        /** Returns the scenario's environment. */
        Environment environment();

        /** Returns the length of the mission, which a scenario that only describes a memory may lack. */
        Optional<Duration> mission();
    }

    /** Returns the name that scenarios use. */
    @Override
    String name();

    /**
     * Reads the rest of the {@code scrub} section. A plan scales the declared keys that are {@link Key#planned()}, or
     * sets {@code period} if there are none.
     */
    ScrubPolicy configure(Settings settings, Scope scope);

    /** Returns whether reads write their corrections back unless the scenario sets {@code scrub.demand}. */
    default boolean scrubsOnDemand() {
        return false;
    }
}
