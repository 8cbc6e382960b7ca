package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.fault.internal.spectrum.Spectrum.Kind;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A spectrum of CREME96: a title that ends in the program's version and the kind of file, {@code %} comments, a line
 * {@code min max N Zmin Zmax ...}, and then N values on a geometric grid. A spectrum of energy has N for each element.
 */
final class CremeFile {
    private static final Pattern TITLE = Pattern.compile("[0-9]+\\s+\\S.*\\s[0-9]{3}\\s*([0-9]{1,2})");
    private static final int ENERGY = 4;
    private static final int INTEGRAL_LET = 5;
    private static final int DIFFERENTIAL_LET = 6;

    private CremeFile() {}

    static boolean opens(List<String> head) {
        return head.size() > 1
                && TITLE.matcher(head.get(0)).matches()
                && head.get(1).startsWith("%");
    }

    static List<SpectrumTable> read(NumberedLines lines) {
        Matcher title = TITLE.matcher(lines.require("its title"));
        int kind = title.matches() ? Integer.parseInt(title.group(1)) : 0;
        if (kind < ENERGY || kind > DIFFERENTIAL_LET) {
            throw lines.error("this CREME96 file is of kind " + kind + ", not a spectrum behind shielding; give the"
                    + " .LET or .DLT file for ions, or the .TFX file for protons");
        }
        String line;
        do {
            line = lines.require("its grid");
        } while (line.startsWith("%"));
        List<String> grid = lines.fields();
        if (grid.size() < 5) {
            throw lines.error("this line should give the grid, as min, max, N, Zmin and Zmax; save the file again");
        }
        double min = lines.real(grid.get(0));
        double max = lines.real(grid.get(1));
        int count = lines.whole(grid.get(2), 2, Spectrum.MAX_POINTS);
        boolean protons = lines.whole(grid.get(3), 1, 200) == 1;
        if (!(min > 0 && max > min)) {
            throw lines.error("the grid must rise from above 0; save the file again");
        } else if (kind == ENERGY && !protons) {
            throw lines.error("this is a spectrum of energy from Z = " + grid.get(3) + " up, with neither LETs nor"
                    + " protons; give the .LET or .DLT file for ions, or a .TFX file from Z = 1 for protons");
        }
        SpectrumTable table = new SpectrumTable(
                "CREME96",
                kind == ENERGY ? Axis.ENERGY : Axis.LET,
                OptionalDouble.of(kind == ENERGY ? 1 : 1e-3),
                List.of(new SpectrumTable.FluxColumn(
                        Optional.of(kind == INTEGRAL_LET ? Kind.INTEGRAL : Kind.DIFFERENTIAL),
                        Optional.of(FluxUnit.of("/m2/s/sr")))));
        table.binned = kind != INTEGRAL_LET;
        table.includesProtons = kind != ENERGY && protons;
        while (table.rows.size() < count) {
            lines.require("all its " + count + " values");
            for (String field : lines.fields()) {
                double at = min * StrictMath.pow(max / min, table.rows.size() / (count - 1.0));
                table.add(lines.number(), at, List.of(lines.real(field)));
            }
        }
        // A lost or doubled line would move every later value along the grid.
        if (table.rows.size() > count || (kind != ENERGY && lines.next())) {
            throw lines.error("there are more values than the grid's " + count + "; save the file again");
        }
        return List.of(table);
    }
}
