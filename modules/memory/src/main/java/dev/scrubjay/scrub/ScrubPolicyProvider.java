package dev.scrubjay.scrub;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.settings.Settings;
import java.util.ServiceLoader;

/** A policy that scenarios choose with {@code scrub.policy}. Found through {@link ServiceLoader}. */
public interface ScrubPolicyProvider {
    /** Returns the name that scenarios use. */
    String name();

    /** Reads the rest of the {@code scrub} section. A policy with a {@code period} key can be planned for. */
    ScrubPolicy configure(Settings settings, Environment environment);
}
