package dev.scrubjay.fault.internal;

import dev.scrubjay.memory.internal.spi.settings.Spelling;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Keys of which a section takes exactly one. */
public final class Alternatives {
    private Alternatives() {}

    /** Returns the key that is there, refusing none and several. */
    public static String oneOf(Settings settings, String... keys) {
        List<String> given = Arrays.stream(keys).filter(settings::has).toList();
        String choices = String.join(", ", Arrays.copyOf(keys, keys.length - 1)) + " and " + keys[keys.length - 1];
        if (given.size() > 1) {
            throw settings.problem(given.get(1), "give only one of " + choices);
        } else if (given.size() == 1) {
            return given.get(0);
        }
        for (String typed : settings.keys()) {
            Optional<String> meant = Spelling.nearest(typed, List.of(keys));
            if (meant.isPresent()) {
                throw settings.problem(typed, "unknown key; did you mean '" + meant.get() + "'?");
            }
        }
        String found =
                settings.keys().isEmpty() ? "" : " (found " + Units.brief(String.join(", ", settings.keys())) + ")";
        throw settings.problem(keys[0], "one of " + choices + " is required" + found + "; add it");
    }
}
