package dev.scrubjay.rtl.internal.binding;

import dev.scrubjay.input.InputException;
import dev.scrubjay.settings.Settings;

/**
 * A value of a binding that can be judged only against the design, with the place to blame then.
 *
 * @param text the value as it was typed
 * @param section the section that holds it
 * @param key its key there
 */
public record Mention(String text, Settings section, String key) {
    static Mention of(Settings section, String key) {
        return new Mention(section.text(key), section, key);
    }

    public InputException problem(String message) {
        return section.problem(key, message);
    }
}
