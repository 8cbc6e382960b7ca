package dev.scrubjay.controller.internal;

import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.ControllerProvider;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** {@code controller.type: standard}. Poisoning and demand scrubbing are keys of other sections. */
public final class StandardProvider implements ControllerProvider {
    /** For {@link ServiceLoader}. */
    public StandardProvider() {}

    @Override
    public String name() {
        return "standard";
    }

    @Override
    public Optional<List<Key>> declaredKeys() {
        return Optional.of(List.of(
                Key.flag("detect-only", "Flag every error and correct none.").withDefault("false"),
                Key.number("spare-after", "At which corrected error of a word a spare takes over; 0 for never.")
                        .withDefault("0")));
    }

    @Override
    public ControllerFactory configure(Settings settings) {
        return StandardController.defaults()
                .withDetectOnly(settings.flag("detect-only", false))
                .withSpareAfter((int) settings.whole("spare-after", 0, Integer.MAX_VALUE, 0));
    }
}
