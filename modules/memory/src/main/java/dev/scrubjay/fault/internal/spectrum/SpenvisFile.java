package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.fault.internal.spectrum.Spectrum.Kind;
import dev.scrubjay.fault.internal.spectrum.SpectrumTable.FluxColumn;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * The output of SPENVIS: blocks of comma-separated values. A block opens with {@code '*'} and counts, of which field 2
 * is the lines of its header, 6 its variables, 7 its columns and 8 its rows. The header ends with a line for each
 * variable: its name, unit, number of columns and title. Blocks that hold no single spectrum are passed over.
 */
final class SpenvisFile {
    private static final Pattern FIELD = Pattern.compile("\\G\\s*(?:'([^']*+)'|([^,]*+))\\s*(?:,|$)");
    private static final Map<String, Axis> AXES = Map.of("let", Axis.LET, "energy", Axis.ENERGY);
    private static final Map<String, Kind> KINDS = Map.of(
            "iflux",
            Kind.INTEGRAL,
            "ifluence",
            Kind.INTEGRAL,
            "dflux",
            Kind.DIFFERENTIAL,
            "dfluence",
            Kind.DIFFERENTIAL);
    private static final int MAX_HEADER = 10_000;

    private final NumberedLines lines;
    private OptionalDouble seconds = OptionalDouble.empty();

    /** Of the block at hand: what its header says of it, its flux columns, and where in a row those are. */
    private final StringBuilder words = new StringBuilder();

    private final List<FluxColumn> columns = new ArrayList<>();
    private final List<Integer> places = new ArrayList<>();

    private SpenvisFile(NumberedLines lines) {
        this.lines = lines;
    }

    static boolean opens(List<String> head) {
        return !head.isEmpty() && head.get(0).startsWith("'*'");
    }

    static List<SpectrumTable> read(NumberedLines lines) {
        SpenvisFile file = new SpenvisFile(lines);
        List<SpectrumTable> tables = new ArrayList<>();
        for (int block = 1; lines.next(); block++) {
            Optional<SpectrumTable> table = file.block();
            if (table.isPresent()) {
                table.get().block = block;
                tables.add(table.get());
            }
        }
        return tables;
    }

    private List<String> fields() {
        return FIELD.matcher(lines.text())
                .results()
                .map(field -> (field.group(1) != null ? field.group(1) : field.group(2)).strip())
                .toList();
    }

    private Optional<SpectrumTable> block() {
        List<String> counts = fields();
        if (counts.size() < 8 || !counts.get(0).equals("*")) {
            throw lines.error("a block should open here with '*' and its counts; save the file again");
        }
        int header = lines.whole(counts.get(1), 1, MAX_HEADER);
        int variables = lines.whole(counts.get(5), 0, header - 1);
        int width = lines.whole(counts.get(6), 0, Integer.MAX_VALUE);
        int rows = lines.whole(counts.get(7), -1, Integer.MAX_VALUE);
        words.setLength(0);
        for (int line = 1; line < header - variables; line++) {
            lines.require("the end of a block's header");
            metadata(fields());
        }
        Optional<SpectrumTable> table = variables(variables, width);
        while (!lines.require("'End of Block' or 'End of File'").matches("(?is)'?End of (Block|File).*")) {
            table.ifPresent(spectrum -> {
                List<Double> row = lines.reals(width);
                spectrum.add(
                        lines.number(),
                        row.get(0),
                        places.stream().map(row::get).toList());
            });
        }
        // A program that did not know the number of rows beforehand wrote -1.
        if (table.isPresent() && rows >= 0 && table.get().rows.size() != rows) {
            throw lines.error("the block has " + table.get().rows.size() + " rows, but its first line says " + rows
                    + "; save the file again");
        }
        return table;
    }

    private void metadata(List<String> fields) {
        if (fields.get(0).equals("MIS_DUR") && fields.size() >= 4) {
            double time = lines.real(fields.get(2)) * lines.placing(() -> Units.timeUnit(fields.get(3)));
            seconds = time > 0 ? OptionalDouble.of(time / Nanos.SECOND) : OptionalDouble.empty();
        } else if (!fields.get(0).matches("PRJ_.*|ORB_HDR")) {
            // The project and the orbit are named by the user, and may be called anything.
            words.append(lines.text()).append('\n');
        }
    }

    private Optional<SpectrumTable> variables(int count, int width) {
        Axis axis = null;
        double factor = 1;
        columns.clear();
        places.clear();
        long place = 0;
        for (int variable = 0; variable < count; variable++) {
            words.append(lines.require("the end of a block's header")).append('\n');
            List<String> fields = fields();
            if (fields.size() < 3) {
                throw lines.error("this line should give a column's name, unit and width; save the file again");
            }
            String name = fields.get(0).toLowerCase(Locale.ROOT);
            int span = lines.whole(fields.get(2), 0, width);
            Axis named = AXES.get(name);
            Kind kind = KINDS.get(name);
            if (variable == 0 && named != null) {
                axis = named;
                factor = lines.placing(() -> named.factor(fields.get(1)));
            } else if (axis != null && kind != null && span == 1 && place < width) {
                columns.add(new FluxColumn(
                        Optional.of(kind), Optional.of(lines.placing(() -> FluxUnit.of(fields.get(1))))));
                places.add((int) place);
            }
            place += span;
        }
        if (axis == null
                || columns.isEmpty()
                || (axis == Axis.ENERGY && SpectrumTable.namesOtherParticles(words.toString()))) {
            return Optional.empty();
        }
        SpectrumTable table = new SpectrumTable("SPENVIS", axis, OptionalDouble.of(factor), List.copyOf(columns));
        table.seconds = seconds;
        return Optional.of(table);
    }
}
