package dev.scrubjay.fault.internal.fit;

import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.ParticleUnits;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Reads the {@code cross-section} of ions or protons: a curve's four parameters, or the runs to fit them to. */
public final class CrossSectionSettings {
    private static final String KEY = "cross-section";

    public static final Key DECLARATION = Key.section(
            KEY,
            "A Weibull curve, or the runs to fit one to.",
            Key.number("onset", "In MeV cm2/mg for ions, and MeV for protons."),
            Key.number("width", "In MeV cm2/mg for ions, and MeV for protons."),
            Key.number("shape", "The exponent."),
            Key.text("saturation", "The limit.", "2.6e-7 cm2/bit", "26 um2/bit"),
            Key.text("file", "A table of LET or energy, fluence, upsets and bits."),
            Key.number("bits", "The bits of every run, if the table has no such column."));

    private CrossSectionSettings() {}

    public static Weibull read(Settings parent, Axis axis, Layout layout) {
        if (!parent.has(KEY)) {
            // Asking for it gives the message for a missing or misspelt key.
            parent.text(KEY);
        }
        Settings settings = parent.section(KEY);
        Weibull curve = settings.has("file") ? fitted(settings, axis) : given(parent, settings, axis, layout);
        String origin = settings.has("file") ? ", fitted" : "";
        settings.show("onset", Units.format(curve.onset()) + " " + axis.unit() + origin);
        settings.show("width", Units.format(curve.width()) + " " + axis.unit() + origin);
        settings.show("shape", Units.format(curve.shape()) + origin);
        settings.show("saturation", Units.format(curve.saturationCm2PerBit()) + " cm2/bit" + origin);
        return curve;
    }

    private static Weibull given(Settings parent, Settings settings, Axis axis, Layout layout) {
        double onset = settings.parsed("onset", axis::value);
        double width = settings.parsed("width", axis::value);
        double shape = settings.number("shape", 0, 100);
        double limit = settings.parsed("saturation", text -> ParticleUnits.cm2PerBit(text, layout.bitsPerCell()));
        return parent.blaming(KEY, () -> new Weibull(onset, width, shape, limit));
    }

    private static Weibull fitted(Settings settings, Axis axis) {
        for (String key : List.of("onset", "width", "shape", "saturation")) {
            if (settings.keys().contains(key)) {
                throw settings.problem(key, "give the curve's parameters or a file of runs, not both");
            }
        }
        Path file = settings.file("file");
        OptionalLong bits = settings.has("bits")
                ? OptionalLong.of(settings.whole("bits", 1, Long.MAX_VALUE))
                : OptionalLong.empty();
        RunTable table = settings.blaming("file", () -> RunTable.read(file, axis, bits));
        if (table.axis() != axis) {
            throw settings.problem(
                    "file",
                    "these runs are of " + table.axis().particle() + "s, by "
                            + table.axis().noun() + "; give runs by " + axis.noun());
        }
        ProfileFit fit = settings.blaming("file", () -> ProfileFit.of(table.runs()));
        Stream.concat(table.warnings().stream(), FitWarnings.of(fit, table.runs(), axis).stream())
                .forEach(warning -> settings.warn(settings.text("file") + ": " + warning));
        return fit.curve();
    }
}
