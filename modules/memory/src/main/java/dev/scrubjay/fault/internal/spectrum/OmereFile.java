package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.fault.internal.spectrum.Spectrum.Kind;
import dev.scrubjay.fault.internal.spectrum.SpectrumTable.FluxColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The output of OMERE: {@code #} lines, of which the last two give headings, which may run together, and units. Then
 * come rows of LET or energy and two fluxes. Its titles may say "energy" above a table of LET, so only headings count.
 */
final class OmereFile {
    private static final Pattern HEADINGS =
            Pattern.compile("(?i)#\\s*(LET|Energy)\\b.*?(?:(Integral).*Differential|Differential.*Integral).*");
    private static final Pattern UNITS = Pattern.compile("(?i)#\\s*(\\S*eV\\S*)\\s+(\\S+)\\s+(\\S+)");
    private static final Pattern RULE = Pattern.compile("[-#=*_\\s]*");
    private static final int MAX_COMMENTS = 10_000;

    private OmereFile() {}

    static boolean opens(List<String> head) {
        return endsInHeadings(head.stream()
                .takeWhile(line -> line.startsWith("#"))
                .filter(line -> !RULE.matcher(line).matches())
                .toList());
    }

    private static boolean endsInHeadings(List<String> comments) {
        int count = comments.size();
        return count >= 2
                && HEADINGS.matcher(comments.get(count - 2)).matches()
                && UNITS.matcher(comments.get(count - 1)).matches();
    }

    static List<SpectrumTable> read(NumberedLines lines) {
        List<SpectrumTable> tables = new ArrayList<>();
        List<String> comments = new ArrayList<>();
        SpectrumTable table = null;
        while (lines.next()) {
            if (lines.text().startsWith("#")) {
                if (!RULE.matcher(lines.text()).matches() && comments.size() < MAX_COMMENTS) {
                    comments.add(lines.text());
                }
                continue;
            } else if (table == null || endsInHeadings(comments)) {
                int block = table == null ? 1 : table.block + 1;
                table = table(lines, comments);
                table.block = block;
                if (table.axis == Axis.LET || !SpectrumTable.namesOtherParticles(String.join("\n", comments))) {
                    tables.add(table);
                }
            }
            comments.clear();
            List<Double> row = lines.reals(3);
            table.add(lines.number(), row.get(0), row.subList(1, 3));
        }
        return tables;
    }

    private static SpectrumTable table(NumberedLines lines, List<String> comments) {
        Matcher headings = HEADINGS.matcher(comments.get(comments.size() - 2));
        Matcher units = UNITS.matcher(comments.get(comments.size() - 1));
        if (!headings.matches() || !units.matches()) {
            throw lines.error("the two lines above this should give headings and units; save the file again");
        }
        Axis axis = headings.group(1).equalsIgnoreCase("LET") ? Axis.LET : Axis.ENERGY;
        boolean integralFirst = headings.group(2) != null;
        return lines.placing(() -> new SpectrumTable(
                "OMERE",
                axis,
                OptionalDouble.of(axis.factor(units.group(1))),
                List.of(column(integralFirst, units.group(2)), column(!integralFirst, units.group(3)))));
    }

    private static FluxColumn column(boolean integral, String unit) {
        return new FluxColumn(
                Optional.of(integral ? Kind.INTEGRAL : Kind.DIFFERENTIAL), Optional.of(FluxUnit.of(unit)));
    }
}
