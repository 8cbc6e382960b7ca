package dev.scrubjay.fault;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.settings.Configurable;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** A fault model that scenarios choose with the {@code type} of an entry of {@code faults}. Found through {@link ServiceLoader}. */
public interface FaultProvider extends Configurable {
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

    /** Reads the rest of one entry, which may stand for several models. */
    List<FaultModel> configure(Settings settings, Scope scope);
}
