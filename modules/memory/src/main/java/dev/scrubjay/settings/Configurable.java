package dev.scrubjay.settings;

import java.util.List;
import java.util.Optional;

/** What scenarios choose by name and configure with keys: a provider of a policy, fault, workload or controller. */
public interface Configurable {
    /** Returns the name that scenarios use. */
    String name();

    /**
     * Returns every key that this reads from its section, for the schema that editors check scenarios by. The default
     * declares nothing, and the schema then allows any key.
     */
    default Optional<List<Key>> declaredKeys() {
        return Optional.empty();
    }
}
