package dev.scrubjay.report.internal.html;

import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.report.internal.spi.Figures;
import dev.scrubjay.report.internal.spi.Markup;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.PointResult;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Every point's figures, and the notes on them. */
final class ResultTables {
    /** Longer tables fold into parts, since a browser does not lay out what is folded. */
    private static final int ROWS_PER_PART = 200;

    private ResultTables() {}

    static void addTo(Element main, List<PointResult> results) {
        Element section = Markup.section(main, "results", "Results");
        Map<String, Function<PointResult, String>> reliability = new LinkedHashMap<>();
        reliability.put("failure", result -> Figures.probability(result.failure()));
        reliability.put(
                "95% interval",
                result -> Figures.interval(result.failure()) + (result.precisionMet() ? "" : " (precision not met)"));
        reliability.put("DUE", result -> Figures.part(result.due(), result.duePrecisionMet()));
        reliability.put("SDC", result -> Figures.part(result.sdc(), result.sdcPrecisionMet()));
        reliability.put("FIT", Figures::fit);
        reliability.put("MTTF", result -> Figures.seconds(result.mttfSeconds()));
        reliability.put("words lost", Figures::wordsLost);
        reliability.put("UBER", Figures::uber);
        reliability.put("from one strike", result -> ifPresent(result.oneStrikeShare(), Figures::percent));
        reliability.put("method", result -> Node.normalKey(result.method().name()));
        reliability.put("trials", result -> String.valueOf(result.trials()));
        table(section, "Probability of failure in one mission", results, reliability);
        section.appendElement("p")
                .addClass("aside")
                .text(
                        "“<” marks an upper bound, where no such failure was seen, and “~” a figure that is rougher than was asked for. FIT is the constant rate, in failures per 10⁹ hours, "
                                + "that gives the same probability. " + Figures.UBER
                                + " Each interval is for its own point: about 1 in 20 misses the true value.");
        Markup.list(section, "Notes", notes(results));
        table(section, "Cost of one mission", results, costColumns());
    }

    private static Map<String, Function<PointResult, String>> costColumns() {
        Map<String, Function<Cost, String>> costs = new LinkedHashMap<>();
        costs.put("scrub reads", cost -> Figures.number(cost.scrubReads()));
        costs.put("rewrites", cost -> Figures.number(cost.scrubRewrites()));
        costs.put("writes per word", Figures::writesPerWord);
        costs.put("bandwidth", cost -> Figures.percent(cost.bandwidthShare()));
        costs.put("scrub energy", cost -> ifPresent(cost.scrubJoules(), joules -> Figures.number(joules) + " J"));
        costs.put("storage", cost -> "+" + Figures.percent(cost.storageOverhead()));
        costs.put("error latent for", cost -> Figures.seconds(cost.latentSeconds()));
        Map<String, Function<PointResult, String>> columns = new LinkedHashMap<>();
        costs.forEach((heading, column) -> columns.put(heading, column.compose(PointResult::cost)));
        return columns;
    }

    private static String ifPresent(OptionalDouble value, DoubleFunction<String> text) {
        return value.isPresent() ? text.apply(value.getAsDouble()) : "-";
    }

    private static void table(
            Element section,
            String title,
            List<PointResult> results,
            Map<String, Function<PointResult, String>> columns) {
        columns.values().removeIf(column -> results.stream().map(column).allMatch("-"::equals));
        List<String> headings = Stream.of(
                        List.of("#"), results.get(0).parameters().keySet(), columns.keySet())
                .flatMap(Collection::stream)
                .toList();
        section.appendElement("h3").text(title);
        for (int from = 0; from < results.size(); from += ROWS_PER_PART) {
            int to = Math.min(results.size(), from + ROWS_PER_PART);
            Element parent = section;
            if (results.size() > ROWS_PER_PART) {
                parent = section.appendElement("details").attr("open", from == 0);
                parent.appendElement("summary").text("Points " + (from + 1) + " to " + to);
            }
            Element body = Markup.table(parent, title, headings).addClass("figures");
            for (int i = from; i < to; i++) {
                PointResult result = results.get(i);
                Element row = Markup.row(body, String.valueOf(i + 1));
                result.parameters()
                        .values()
                        .forEach(value ->
                                row.appendElement("td").addClass("swept").text(value));
                columns.values().forEach(column -> row.appendElement("td").text(column.apply(result)));
            }
        }
    }

    /** Gives each note once, with the points that it is about unless that is all of them. */
    private static List<String> notes(List<PointResult> results) {
        Map<String, BitSet> rowsByNote = new LinkedHashMap<>();
        for (int i = 0; i < results.size(); i++) {
            for (String note : results.get(i).notes()) {
                rowsByNote.computeIfAbsent(note, same -> new BitSet()).set(i + 1);
            }
        }
        return rowsByNote.entrySet().stream()
                .map(note ->
                        (note.getValue().cardinality() == results.size() ? "" : "#" + ranges(note.getValue()) + ": ")
                                + note.getKey())
                .toList();
    }

    private static String ranges(BitSet rows) {
        return rows.stream()
                .filter(row -> !rows.get(row - 1))
                .mapToObj(row -> rows.get(row + 1) ? row + "–" + (rows.nextClearBit(row) - 1) : String.valueOf(row))
                .collect(Collectors.joining(", "));
    }
}
