package dev.scrubjay.memory.internal.spi.settings;

import dev.scrubjay.input.InputException;

/** Bad input whose message already starts with its place in a scenario. */
public final class PlacedException extends InputException {
    private static final long serialVersionUID = 1L;

    public PlacedException(String place, String key, String message) {
        super(place + ": " + (key.isEmpty() ? "" : key + ": ") + message);
    }
}
