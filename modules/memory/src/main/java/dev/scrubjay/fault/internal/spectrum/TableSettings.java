package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.fault.internal.spectrum.Spectrum.Kind;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/** Settles a table's kind, units and duration. The file decides; keys fill its gaps, and must not contradict it. */
final class TableSettings {
    private static final String KIND = "kind";
    private static final String FLUX_UNIT = "flux-unit";
    private static final String DURATION = "duration";

    private final Settings settings;
    private final Path file;
    private final SpectrumTable table;
    private final Axis axis;

    TableSettings(Settings settings, Path file, SpectrumTable table) {
        this.settings = settings;
        this.file = file;
        this.table = table;
        this.axis = table.axis;
    }

    Spectrum spectrum(boolean isotropic) {
        List<Optional<Kind>> kinds = kindsOfColumns();
        Kind kind = kind(kinds);
        int column = Math.max(0, kinds.indexOf(Optional.of(kind)));
        double axisFactor = axisFactor();
        FluxUnit unit = fluxUnit(table.columns.get(column).unit());
        if (unit.perSteradian() && !isotropic) {
            throw settings.problem(FLUX_UNIT, "a flux per steradian needs 'tilt: isotropic'");
        } else if (!unit.per().isEmpty() && kind != Kind.DIFFERENTIAL) {
            throw settings.problem(FLUX_UNIT, "this is the unit of a differential flux, but the kind is " + name(kind));
        }
        // A differential flux is per unit of the table's own axis, unless its unit says otherwise.
        double scale = unit.factor()
                / seconds(unit)
                / (kind == Kind.DIFFERENTIAL ? axis.tryFactor(unit.per()).orElse(axisFactor) : 1);
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (SpectrumTable.Row row : table.rows) {
            double at = row.at() * axisFactor;
            double flux = row.fluxes().get(column);
            if (!axis.holds(at)) {
                throw error(row, outOfRange(at));
            } else if (flux < 0) {
                throw error(row, "a flux cannot be negative");
            } else if (points.put(at, flux * scale) != null) {
                throw error(row, "this " + axis.noun() + " appears twice; keep one row");
            }
        }
        return table.binned ? Spectrum.of(axis, Kind.INTEGRAL, summed(points)) : Spectrum.of(axis, kind, points);
    }

    /** Adds bins up by trapezoids. Power laws between them would lose flux at the sharp peak of each element. */
    private static SortedMap<Double, Double> summed(NavigableMap<Double, Double> differential) {
        SortedMap<Double, Double> integral = new TreeMap<>();
        Map.Entry<Double, Double> above = differential.lastEntry();
        double sum = 0;
        for (Map.Entry<Double, Double> point : differential.descendingMap().entrySet()) {
            sum += (above.getKey() - point.getKey()) * (above.getValue() + point.getValue()) / 2;
            integral.put(point.getKey(), sum);
            above = point;
        }
        return integral;
    }

    private String outOfRange(double at) {
        return axis == Axis.LET && at > 0 && table.axisFactor.isEmpty()
                ? "a LET is above 0 and at most 150 MeV cm2/mg; if the table is in MeV cm2/g, say so with 'let-unit'"
                : "no " + axis.particle() + " has the " + axis.noun() + " " + Units.format(at) + " " + axis.unit()
                        + "; remove the row";
    }

    private InputException error(SpectrumTable.Row row, String message) {
        return new InputException(file + ":" + row.line() + ": " + message);
    }

    private static String name(Kind kind) {
        return Node.normalKey(kind.name());
    }

    /** Of two columns with no headings, the integral one is that whose slope is the other. */
    private List<Optional<Kind>> kindsOfColumns() {
        List<Optional<Kind>> named =
                table.columns.stream().map(SpectrumTable.FluxColumn::kind).toList();
        if (named.size() == 1 || named.get(0).isPresent()) {
            return named;
        } else if (agrees(table.agreement(0, 1))) {
            return List.of(Optional.of(Kind.INTEGRAL), Optional.of(Kind.DIFFERENTIAL));
        } else if (agrees(table.agreement(1, 0))) {
            return List.of(Optional.of(Kind.DIFFERENTIAL), Optional.of(Kind.INTEGRAL));
        }
        throw new InputException(file + ": the table has three columns and no header, and neither flux is the slope of"
                + " the other; add a header that names " + axis.noun() + " and flux");
    }

    private static boolean agrees(OptionalDouble ratio) {
        return ratio.orElse(0) > 0.8 && ratio.orElse(0) < 1.25;
    }

    /** Of two columns the integral one is taken, since it also counts the particles beyond the last row. */
    private Kind kind(List<Optional<Kind>> ofColumns) {
        List<Kind> inFile = ofColumns.stream().flatMap(Optional::stream).toList();
        if (settings.has(KIND)) {
            Kind given = settings.choice(KIND, Kind.INTEGRAL);
            if (!inFile.isEmpty() && !inFile.contains(given)) {
                throw settings.problem(
                        KIND,
                        "the file's flux is " + name(inFile.get(0)) + ", which does not fit 'kind: " + name(given)
                                + "'; remove this key");
            }
            return given;
        } else if (inFile.isEmpty()) {
            throw settings.problem(
                    KIND,
                    "the file does not say what its flux counts; give integral (" + axis.particle()
                            + "s at or above each " + axis.noun() + "), differential (per unit of " + axis.noun()
                            + ") or lines (" + axis.particle() + "s at each " + axis.noun() + ")");
        }
        Kind kind = inFile.contains(Kind.INTEGRAL) ? Kind.INTEGRAL : Kind.DIFFERENTIAL;
        settings.show(KIND, name(kind) + ", from the file");
        return kind;
    }

    private double axisFactor() {
        String key = axis.key() + "-unit";
        if (table.axisFactor.isEmpty()) {
            String unit = settings.text(key, axis.unit());
            settings.assumed(key);
            return settings.blaming(key, () -> axis.factor(unit));
        }
        double inFile = table.axisFactor.getAsDouble();
        String unit = inFile == 1 ? axis.unit() : Units.format(inFile) + " " + axis.unit();
        if (settings.has(key) && settings.parsed(key, axis::factor) != inFile) {
            throw settings.problem(key, "the file's " + axis.noun() + " is in units of " + unit + "; remove this key");
        }
        settings.show(key, unit + ", from the file");
        return inFile;
    }

    private FluxUnit fluxUnit(Optional<FluxUnit> inFile) {
        if (!settings.has(FLUX_UNIT)) {
            FluxUnit unit = inFile.orElseThrow(() -> settings.problem(
                    FLUX_UNIT, "the file does not give the unit of its flux; add one such as /cm2/s or /m2/s/sr"));
            settings.show(FLUX_UNIT, unit + ", from the file");
            return unit;
        }
        FluxUnit given = settings.parsed(FLUX_UNIT, FluxUnit::of);
        FluxUnit unit = inFile.orElse(given);
        // A fluence with its duration is a flux in any unit of time.
        boolean sameTime = given.seconds() == unit.seconds() || (!unit.timed() && table.seconds.isPresent());
        if (given.perCm2() != unit.perCm2() || !sameTime) {
            throw settings.problem(FLUX_UNIT, "the file's flux is in " + unit + ", not " + given + "; remove this key");
        }
        return unit;
    }

    /** Returns the time over which a fluence was gathered, or 1 for a flux. */
    private double seconds(FluxUnit unit) {
        OptionalDouble given = settings.has(DURATION)
                ? OptionalDouble.of((double) settings.duration(DURATION).toNanos() / Nanos.SECOND)
                : OptionalDouble.empty();
        if (unit.timed()) {
            if (given.isPresent()) {
                throw settings.problem(DURATION, "the table holds a flux, not a fluence; remove this key");
            }
            return 1;
        } else if (table.seconds.isEmpty()) {
            return given.orElseThrow(() -> settings.problem(
                    FLUX_UNIT, "a flux needs a time; write it like /cm2/day, or give the 'duration' of a fluence"));
        }
        double seconds = table.seconds.getAsDouble();
        String time = Units.formatNanos(seconds * Nanos.SECOND, 4);
        // SPENVIS counts 365 days to the year.
        if (Math.abs(given.orElse(seconds) / seconds - 1) > 1e-3) {
            throw settings.problem(DURATION, "the file's fluence is over " + time + "; remove this key");
        }
        settings.show(DURATION, time + ", from the file");
        return seconds;
    }
}
