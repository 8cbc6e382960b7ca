package dev.scrubjay.fault.internal.hard;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.HardFaults;
import dev.scrubjay.fault.HardFaults.Extent;
import dev.scrubjay.fault.internal.Alternatives;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/** {@code type: stuck}. */
public final class StuckProvider implements FaultProvider {
    /** For {@link ServiceLoader}. */
    public StuckProvider() {}

    @Override
    public String name() {
        return "stuck";
    }

    @Override
    public Optional<List<Key>> declaredKeys() {
        return Optional.of(List.of(
                Key.section(
                        "at",
                        "One place: a word and its cell, or a bank, row and column.",
                        Key.number("word", "From 0."),
                        Key.number("cell", "From 0."),
                        Key.number("bank", "From 0.").withDefault("0"),
                        Key.number("row", "From 0."),
                        Key.number("column", "From 0.")),
                Key.number("count", "So many random places."),
                Key.text("rate", "Arrivals.", "0.1 /memory/y"),
                Key.choice("extent", "What one fault covers.", Extent.class).withDefault("cell"),
                Key.number("level", "What the cells read as, or random.").withDefault("random"),
                Key.text("from", "When the faults arrive, or random.").withDefault("0 s"),
                Key.section(
                        "intermittent",
                        "Exponential times on and off.",
                        Key.time("mean-on", "The mean time on.").required(),
                        Key.time("mean-off", "The mean time off.").required())));
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        Layout layout = scope.layout();
        Extent extent = settings.choice("extent", Extent.CELL);
        String key = Alternatives.oneOf(settings, "at", "count", "rate");
        HardFaults faults =
                switch (key) {
                    case "at" -> HardFaults.at(extent, place(settings, extent, layout));
                    case "count" ->
                        HardFaults.exactly(
                                (int) settings.whole(key, 0, Math.min(HardFaults.MAX_COUNT, extent.countIn(layout))),
                                extent);
                    default -> rated(settings, extent, layout);
                };
        if (!settings.text("level", "random").equalsIgnoreCase("random")) {
            faults = faults.stuckAt((int) settings.whole("level", 0, layout.levels() - 1));
        }
        settings.assumed("level");
        faults = arriving(settings, scope, faults);
        if (settings.has("intermittent")) {
            Settings times = settings.section("intermittent");
            faults = faults.intermittent(times.duration("mean-on"), times.duration("mean-off"));
        }
        HardFaults whole = faults;
        // This checks the faults against the memory now, while a refusal can still name a line.
        settings.blaming("extent", () -> whole.expectedEvents(layout, Duration.ZERO));
        // With no model at all, the baseline of a sweep over the count can use the rare-event estimator.
        return key.equals("count") && settings.whole(key, 0, HardFaults.MAX_COUNT) == 0 ? List.of() : List.of(whole);
    }

    private static Cell place(Settings parent, Extent extent, Layout layout) {
        Settings at = parent.section("at");
        Cell cell;
        if (at.has("word")) {
            long word = at.whole("word", 0, layout.words() - 1);
            cell = layout.cellOf(word, extent == Extent.ROW ? 0 : (int) at.whole("cell", 0, layout.cellsPerWord() - 1));
        } else {
            cell = new Cell(
                    (int) at.whole("bank", 0, layout.banks() - 1, 0),
                    extent == Extent.COLUMN ? 0 : at.whole("row", 0, layout.rowsPerBank() - 1),
                    extent == Extent.ROW ? 0 : (int) at.whole("column", 0, layout.columns() - 1));
        }
        if (!layout.contains(cell)) {
            throw parent.problem("at", "this lies past the last word, in the part of the last bank that is empty");
        }
        parent.show(
                "at",
                switch (extent) {
                    case CELL ->
                        cell + " = cell " + layout.cellOfWordAt(cell.column()) + " of word " + layout.wordOf(cell);
                    case ROW -> "bank " + cell.bank() + " row " + cell.row();
                    case COLUMN -> "bank " + cell.bank() + " column " + cell.column();
                });
        return cell;
    }

    private static HardFaults rated(Settings settings, Extent extent, Layout layout) {
        double perSecond = settings.parsed("rate", text -> perMemorySecond(text, extent, layout));
        settings.show("rate", Units.format(perSecond * Nanos.YEAR / Nanos.SECOND) + " faults/memory/y");
        return HardFaults.atRate(perSecond, Duration.ofSeconds(1), extent);
    }

    private static double perMemorySecond(String text, Extent extent, Layout layout) {
        String own = extent.name().toLowerCase(Locale.ROOT);
        String examples = "1e-9 /" + own + "/day, 0.1 /memory/y, 20 FIT/memory or 0.5 FIT/Mbit";
        Units.Quantity rate = Units.quantity(text, examples);
        List<String> parts = Units.unitParts(rate.unit());
        boolean fit = parts.size() == 2 && parts.get(0).matches("fits?");
        if (!fit && (parts.size() != 3 || !parts.get(0).matches("|faults?"))) {
            throw new InputException(
                    "'" + Units.brief(rate.unit()) + "' does not say what it counts; write it like " + examples);
        } else if (parts.get(1).matches(".*bits?")) {
            return Units.perCellSecond(text, layout.bitsPerCell()) * (double) layout.cells();
        } else if (!parts.get(1).equals(own) && !parts.get(1).equals("memory")) {
            throw new InputException("a rate per '" + Units.brief(parts.get(1)) + "' does not fit 'extent: " + own
                    + "'; write it like " + examples);
        }
        double seconds = fit ? 3600e9 : (double) Units.timeUnit(parts.get(2)) / Nanos.SECOND;
        double units = parts.get(1).equals(own) ? (double) extent.countIn(layout) : 1;
        return Units.within(rate.number(), 0, 1e30) * units / seconds;
    }

    private static HardFaults arriving(Settings settings, Scope scope, HardFaults faults) {
        if (!settings.text("from", "0 s").equalsIgnoreCase("random")) {
            return faults.from(settings.duration("from", Duration.ZERO));
        }
        Duration mission = scope.mission()
                .orElseThrow(() -> settings.problem("from", "a random time needs a mission; add 'mission'"));
        return settings.blaming("from", () -> faults.spreadOver(mission));
    }
}
