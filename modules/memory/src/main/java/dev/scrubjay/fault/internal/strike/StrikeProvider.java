package dev.scrubjay.fault.internal.strike;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.UpsetRate;
import dev.scrubjay.fault.internal.Alternatives;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.environment.EnvironmentSettings;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.ToDoubleFunction;

/** {@code type: strike}. */
public final class StrikeProvider implements FaultProvider {
    private static final Duration SECOND = Duration.ofSeconds(1);

    /** For {@link ServiceLoader}. */
    public StrikeProvider() {}

    @Override
    public String name() {
        return "strike";
    }

    @Override
    public Optional<List<Key>> declaredKeys() {
        return Optional.of(List.of(
                Key.text("rate", "Strikes per stored cell.", "1e-7 /cell/day"),
                Key.text("upset-rate", "Upset cells, as data sheets count them.", "692 FIT/Mbit"),
                Key.text("preset", "A published upset rate.", "ground-65nm", "neutron-28nm", "leo-alsat-1"),
                Key.number("count", "Exactly so many strikes in the mission."),
                Key.number("flux-multiplier", "Multiplies a rate or preset.").withDefault("1"),
                ShapeSettings.DECLARATION,
                ShiftSettings.DECLARATION,
                EnvironmentSettings.DECLARATION));
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        String key = Alternatives.oneOf(settings, "rate", "upset-rate", "preset", "count");
        StrikeShape shape = ShapeSettings.read(settings);
        Strikes strikes = (key.equals("count") ? counted(settings, scope) : rated(settings, key, scope.layout(), shape))
                .withShape(shape)
                .withShift(ShiftSettings.read(settings, scope.layout()));
        Environment environment = EnvironmentSettings.read(settings, scope.environment());
        return List.of(settings.blaming(key, () -> strikes.in(environment)));
    }

    private static Strikes counted(Settings settings, Scope scope) {
        if (settings.has("flux-multiplier")) {
            throw settings.problem("flux-multiplier", "a count is exact; remove this key, or give a rate");
        }
        return Strikes.exactly(
                settings.whole("count", 0, Long.MAX_VALUE),
                scope.mission().orElseThrow(() -> settings.problem("count", "a count needs a mission; add 'mission'")));
    }

    private static Strikes rated(Settings settings, String key, Layout layout, StrikeShape shape) {
        double perCell = key.equals("preset")
                ? preset(settings, layout)
                : settings.parsed(key, text -> Units.perCellSecond(text, layout.bitsPerCell()));
        String given = settings.text(key);
        if (key.equals("rate") && shape.meanCells() > 1 && given.matches("(?is).*(upset|seu|fit).*")) {
            settings.warn("'rate: " + Units.brief(given) + "' counts strikes, each of which upsets "
                    + Units.format(shape.meanCells(), 3) + " cells on average; if it counts upsets, use 'upset-rate'");
        } else if (key.equals("upset-rate") && given.matches("(?is).*strike.*")) {
            throw settings.problem(key, "this key counts upset cells; for strikes use 'rate'");
        }
        double multiplier = key.equals("preset") || settings.has("flux-multiplier")
                ? settings.number("flux-multiplier", 0, 1e15, 1)
                : 1;
        double strikes = multiplier * (key.equals("rate") ? perCell : perCell / shape.meanCells());
        settings.show(key, (key.equals("preset") ? given + ": " : "") + describe(strikes, strikes * shape.meanCells()));
        return Strikes.atRate(strikes, SECOND);
    }

    /** Shows the strikes that the particles of a type come to, or warns that there are none. */
    public static void showRates(
            Settings settings, String type, List<Strikes> all, ToDoubleFunction<StrikeShape> cells) {
        double strikes = 0;
        double upsets = 0;
        for (Strikes part : all) {
            double rate = part.ratePerCellSecond().orElseThrow();
            strikes += rate;
            upsets += rate * cells.applyAsDouble(part.shape());
        }
        if (strikes == 0) {
            settings.warn(
                    "no " + type + " lies above the onset of the cross-section, so these " + type + "s upset nothing");
        } else {
            settings.show(
                    "type",
                    type + ": " + describe(strikes, upsets) + ", " + Units.format(upsets / strikes, 3)
                            + " cells a strike");
        }
    }

    /** Prints two rates that are given per cell and second. */
    private static String describe(double strikes, double upsets) {
        String shown = Units.format(strikes * 86_400) + " strikes/cell/day";
        return strikes == upsets ? shown : shown + " = " + Units.format(upsets * 86_400) + " upsets/cell/day";
    }

    private static double preset(Settings settings, Layout layout) {
        UpsetRate rate = settings.parsed("preset", UpsetRate::named);
        settings.cite(rate.source());
        if (layout.bitsPerCell() > 1) {
            settings.warn("the preset " + settings.text("preset") + " was measured on 1-bit cells; it is applied to"
                    + " each of a cell's " + layout.bitsPerCell() + " bits, which is an assumption");
        }
        return rate.perBitSecond() * layout.bitsPerCell();
    }
}
