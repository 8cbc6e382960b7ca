package dev.scrubjay.workload;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.settings.Configurable;
import dev.scrubjay.settings.Settings;
import java.util.ServiceLoader;

/** A workload that scenarios choose with {@code workload.type}. Found through {@link ServiceLoader}. */
public interface WorkloadProvider extends Configurable {
    /** Returns the name that scenarios use. */
    @Override
    String name();

    /** Reads the rest of the {@code workload} section. */
    Workload configure(Settings settings, MemorySpec memory);
}
