package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.Ion;
import dev.scrubjay.fault.LetSpectrum;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.table.Column;
import dev.scrubjay.memory.internal.spi.table.CsvTable;
import dev.scrubjay.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the {@code spectrum} of ions: a table of flux by LET. What the flux counts cannot be told from its values. */
final class SpectrumSettings {
    private static final Column LET = Column.required("let *");
    private static final Column FLUX = Column.required("flux *", "integral flux *", "differential flux *");
    private static final Pattern UNIT_IN_HEADING = Pattern.compile("[^(\\[]*[(\\[](.*)[)\\]]");

    private final Settings settings;
    private final String kind;
    private final IonUnits.FluxUnit fluxUnit;
    private final double letUnit;

    SpectrumSettings(Settings settings, boolean isotropic) {
        this.settings = settings;
        if (!settings.has("kind")) {
            throw settings.problem(
                    "kind",
                    "say what the flux counts: integral (ions at or above each LET),"
                            + " differential (per unit of LET) or lines (ions at each LET)");
        }
        kind = Node.normalKey(settings.text("kind"));
        if (!List.of("differential", "integral", "lines").contains(kind)) {
            throw settings.problem("kind", "use one of: differential, integral, lines");
        }
        fluxUnit = settings.parsed("flux-unit", IonUnits::fluxUnit);
        if (!fluxUnit.timed()) {
            throw settings.problem("flux-unit", "a flux needs a time; write it like /cm2/day");
        } else if (fluxUnit.perSteradian() && !isotropic) {
            throw settings.problem("flux-unit", "a flux per steradian needs 'tilt: isotropic'");
        }
        String unit = settings.text("let-unit", "MeV cm2/mg");
        letUnit = settings.blaming("let-unit", () -> IonUnits.letUnit(unit));
    }

    LetSpectrum read(Weibull crossSection) {
        Path file = settings.file("file");
        SortedMap<Double, Double> points = settings.blaming("file", () -> points(file));
        LetSpectrum spectrum = settings.blaming("file", () -> switch (kind) {
            case "integral" -> LetSpectrum.integral(points);
            case "differential" -> LetSpectrum.differential(points);
            default -> LetSpectrum.lines(points);
        });
        if (!kind.equals("lines") && points.firstKey() > crossSection.onset()) {
            settings.warn("the spectrum starts at LET " + Units.format(points.firstKey()) + ", above the onset of "
                    + Units.format(crossSection.onset()) + "; the upsets of ions in between are left out");
        }
        return spectrum;
    }

    private SortedMap<Double, Double> points(Path file) {
        SortedMap<Double, Double> points = new TreeMap<>();
        // A differential flux is per unit of the table's own LET.
        double scale = fluxUnit.factor() / (kind.equals("differential") ? letUnit : 1);
        try (CsvTable table = CsvTable.open(file, LET, FLUX)) {
            checkHeadings(table);
            while (table.next()) {
                double let = table.real(LET) * letUnit;
                double flux = table.real(FLUX);
                if (!(let > 0 && let <= Ion.MAX_LET)) {
                    throw table.error(
                            LET,
                            "a LET is above 0 and at most 150 MeV cm2/mg; if the table is in"
                                    + " MeV cm2/g, say so with 'let-unit'");
                } else if (flux < 0) {
                    throw table.error(FLUX, "a flux cannot be negative");
                } else if (points.put(let, flux * scale) != null) {
                    throw table.error(LET, "this LET appears twice; keep one row");
                } else if (points.size() > LetSpectrum.MAX_POINTS) {
                    throw table.error("a spectrum may have at most " + LetSpectrum.MAX_POINTS + " rows");
                }
            }
        }
        return points;
    }

    /** Refuses headings that say something other than the scenario does. */
    private void checkHeadings(CsvTable table) {
        String let = table.heading(LET).toLowerCase(Locale.ROOT);
        String flux = table.heading(FLUX).toLowerCase(Locale.ROOT);
        if (let.matches("(?s).*[^a-z]" + (letUnit == 1 ? "g" : "mg") + "([^a-z].*)?")) {
            throw table.error(LET, "the heading's unit is not that of 'let-unit'; make them agree");
        } else if (Stream.of("integral", "differential").anyMatch(word -> flux.contains(word) && !kind.equals(word))) {
            throw table.error(FLUX, "the heading does not fit 'kind: " + kind + "'; make them agree");
        } else if (unitOf(flux).filter(unit -> !unit.equals(fluxUnit)).isPresent()) {
            throw table.error(FLUX, "the heading's unit is not that of 'flux-unit'; make them agree");
        }
    }

    private static Optional<IonUnits.FluxUnit> unitOf(String heading) {
        Matcher unit = UNIT_IN_HEADING.matcher(heading);
        try {
            return unit.matches() ? Optional.of(IonUnits.fluxUnit(unit.group(1))) : Optional.empty();
        } catch (InputException notAUnit) {
            return Optional.empty();
        }
    }
}
