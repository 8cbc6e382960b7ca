package dev.scrubjay.fault.internal.strike;

import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.util.Map;

/** Reads the {@code shift} of strikes and ions. */
public final class ShiftSettings {
    private static final String KEY = "shift";

    public static final Key DECLARATION = Key.section(
            KEY,
            "How far a strike moves a multilevel cell.",
            Key.mapOf(Key.number("magnitudes", "Weights by number of levels. Default: one level.")),
            Key.number("down", "The share of moves that go down.").withDefault("50%"));

    private ShiftSettings() {}

    /** One scenario may sweep over kinds of cell, so on 1-bit cells a shift is checked and then left unused. */
    public static LevelShift read(Settings parent, Layout layout) {
        boolean used = layout.bitsPerCell() > 1;
        if (!parent.has(KEY) && !used) {
            return LevelShift.oneLevel();
        }
        Settings settings = parent.section(KEY);
        boolean given = settings.has("magnitudes");
        Map<Integer, Double> weights = given
                ? ShapeSettings.weights(settings.section("magnitudes"), LevelShift.MAX_MAGNITUDE)
                : Map.of(1, 1.0);
        double down = settings.share("down", 0.5);
        LevelShift shift = settings.blaming("magnitudes", () -> LevelShift.of(weights, down));
        if (!used) {
            parent.show(KEY, "unused: a 1-bit cell always flips");
            return LevelShift.oneLevel();
        } else if (!given) {
            settings.show("magnitudes", "1 level");
            settings.assumed("magnitudes");
        }
        settings.assumed("down");
        return shift;
    }
}
