package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.fault.internal.spectrum.Spectrum.Kind;
import dev.scrubjay.fault.internal.spectrum.SpectrumTable.FluxColumn;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.table.Column;
import dev.scrubjay.memory.internal.spi.table.CsvTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A spectrum in a table of the user's own: LET or energy, and one column of flux, or an integral and a differential. */
final class PlainTable {
    private static final Column FLUX = Column.required("flux *", "integral flux *", "differential flux *");
    private static final Column INTEGRAL =
            Column.required("integral *", "int *", "intflux *", "iflux *", "integralflux *", "flux integral *");
    private static final Column DIFFERENTIAL = Column.required(
            "differential *", "diff *", "diffflux *", "dflux *", "differentialflux *", "flux differential *");

    /** In the order in which they are tried. */
    private static final List<List<Column>> FLUX_COLUMNS = List.of(
            List.of(FLUX),
            List.of(INTEGRAL, DIFFERENTIAL),
            List.of(INTEGRAL),
            List.of(DIFFERENTIAL),
            List.of(Column.required("fluence *")));

    private PlainTable() {}

    /** Returns the table. Its axis is the other one if only that has a column. */
    static SpectrumTable read(Path file, Axis wanted) {
        InputException first = null;
        for (Axis axis : List.of(wanted, wanted.other())) {
            for (List<Column> fluxes : FLUX_COLUMNS) {
                CsvTable csv;
                try {
                    csv = CsvTable.open(
                            file,
                            Stream.concat(Stream.of(axis.column()), fluxes.stream())
                                    .toArray(Column[]::new));
                } catch (InputException notTheseColumns) {
                    first = first == null ? notTheseColumns : first;
                    continue;
                }
                try (csv) {
                    return read(csv, axis, fluxes);
                }
            }
        }
        throw Objects.requireNonNull(first);
    }

    private static SpectrumTable read(CsvTable csv, Axis axis, List<Column> fluxes) {
        OptionalDouble factor;
        try {
            factor = axis.factorInHeading(csv.heading(axis.column()));
        } catch (InputException e) {
            throw csv.error(axis.column(), String.valueOf(e.getMessage()));
        }
        SpectrumTable table = new SpectrumTable(
                "a table",
                axis,
                factor,
                fluxes.stream().map(flux -> column(csv.heading(flux))).toList());
        while (csv.next()) {
            table.add(
                    csv.line(),
                    csv.real(axis.column()),
                    fluxes.stream().map(csv::real).toList());
        }
        return table;
    }

    private static FluxColumn column(String heading) {
        String text = heading.toLowerCase(Locale.ROOT);
        Optional<FluxUnit> unit = FluxUnit.inHeading(text);
        if (text.matches("(?s)(int|iflux).*|.*integral.*")) {
            return new FluxColumn(Optional.of(Kind.INTEGRAL), unit);
        }
        boolean differential = text.matches("(?s)(diff|dflux).*|.*differential.*")
                || unit.filter(given -> !given.per().isEmpty()).isPresent();
        return new FluxColumn(differential ? Optional.of(Kind.DIFFERENTIAL) : Optional.empty(), unit);
    }
}
