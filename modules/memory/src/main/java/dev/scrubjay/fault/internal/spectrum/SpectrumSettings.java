package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the {@code spectrum} of ions or protons: a preset's name, or a file with what the file leaves unsaid. */
public final class SpectrumSettings {
    private static final String KEY = "spectrum";

    /** The LET of a proton in silicon at its Bragg peak, in MeV·cm²/mg. */
    private static final double HIGHEST_PROTON_LET = 0.54;

    private SpectrumSettings() {}

    public static Key declaration(Axis axis) {
        return Key.choice(KEY, "Flux by " + axis.noun() + ": a preset.", PolarOrbit.NAME)
                .or(Key.section(
                        KEY,
                        "Or a file, with what it leaves unsaid.",
                        Key.text("file", "A file of CREME96, SPENVIS or OMERE, or a table.")
                                .required(),
                        Key.number("block", "Which of the file's spectra, from 1. Default: the first."),
                        Key.choice("kind", "What its flux counts.", Spectrum.Kind.class),
                        Key.text("flux-unit", "The unit of its flux.", "/m2/s/sr"),
                        Key.text(axis.key() + "-unit", "The unit of its " + axis.noun() + ".", axis.unit()),
                        Key.time("duration", "The time of a fluence.")));
    }

    /** Reads a file that needs no keys. */
    public static Spectrum read(Path file, Axis axis) {
        return new TableSettings(
                        Settings.of(Map.of()),
                        file,
                        SpectrumFiles.read(file, axis).get(0))
                .spectrum(true);
    }

    /**
     * Reads a fault's key.
     *
     * @param isotropic whether the particles may come from all directions
     * @param threshold the lowest LET or energy that can upset
     */
    public static Spectrum read(Settings parent, Axis axis, boolean isotropic, double threshold) {
        if (!parent.hasSection(KEY)) {
            return preset(parent, axis, isotropic);
        }
        Settings settings = parent.section(KEY);
        Path file = settings.file("file");
        SpectrumTable table = block(settings, settings.blaming("file", () -> SpectrumFiles.read(file, axis)));
        Spectrum spectrum =
                settings.blaming("file", () -> new TableSettings(settings, file, table).spectrum(isotropic));
        settings.show(
                "file",
                settings.text("file") + ": " + table.form + ", "
                        + spectrum.points().size() + " points of " + axis.noun());
        if (startsAbove(spectrum, threshold)) {
            settings.warn("the spectrum starts at " + axis.noun() + " "
                    + Units.format(spectrum.points().firstKey()) + ", but " + axis.particle() + "s upset from "
                    + Units.format(threshold, 3) + " up; the upsets of those in between are left out");
        }
        if (table.includesProtons && threshold < HIGHEST_PROTON_LET) {
            settings.warn("the LET spectrum includes protons, which at this onset upset as ions do, by direct"
                    + " ionisation; if that is not meant, give a spectrum from Z = 2 up");
        }
        return spectrum;
    }

    /** Returns whether particles that could upset are missing. A curve that starts with none has left none out. */
    private static boolean startsAbove(Spectrum spectrum, double threshold) {
        List<Double> first = spectrum.points().values().stream().limit(2).toList();
        return spectrum.points().firstKey() > threshold
                && switch (spectrum.kind()) {
                    case DIFFERENTIAL -> first.get(0) > 0;
                    case INTEGRAL -> first.get(0) > first.get(1);
                    case LINES -> false;
                };
    }

    private static Spectrum preset(Settings settings, Axis axis, boolean isotropic) {
        String name = settings.text(KEY);
        if (!Node.normalKey(name).equals(PolarOrbit.NAME)) {
            throw settings.problem(
                    KEY, "'" + Units.brief(name) + "' is not a preset; use " + PolarOrbit.NAME + " or {file: FILE}");
        } else if (!isotropic) {
            throw settings.problem(KEY, "an orbit's ions need 'tilt: isotropic'");
        }
        settings.show(KEY, PolarOrbit.NAME + ": " + PolarOrbit.DESCRIPTION);
        settings.cite(PolarOrbit.SOURCE);
        return PolarOrbit.spectrum(axis);
    }

    private static SpectrumTable block(Settings settings, List<SpectrumTable> tables) {
        String blocks =
                tables.stream().map(table -> String.valueOf(table.block)).collect(Collectors.joining(", "));
        if (settings.has("block")) {
            long block = settings.whole("block", 1, Integer.MAX_VALUE);
            return tables.stream()
                    .filter(table -> table.block == block)
                    .findFirst()
                    .orElseThrow(() -> settings.problem("block", "use a block that holds such a spectrum: " + blocks));
        } else if (tables.size() > 1) {
            settings.warn("blocks " + blocks + " of " + settings.text("file") + " each hold a spectrum of "
                    + tables.get(0).axis.noun() + ", and the first is taken; choose one with 'block'");
        }
        return tables.get(0);
    }
}
