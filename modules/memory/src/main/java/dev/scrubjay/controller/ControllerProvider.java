package dev.scrubjay.controller;

import dev.scrubjay.settings.Configurable;
import dev.scrubjay.settings.Settings;
import java.util.ServiceLoader;

/** A controller that scenarios choose with {@code controller.type}. Found through {@link ServiceLoader}. */
public interface ControllerProvider extends Configurable {
    /** Returns the name that scenarios use. */
    @Override
    String name();

    /** Reads the rest of the {@code controller} section. */
    ControllerFactory configure(Settings settings);
}
