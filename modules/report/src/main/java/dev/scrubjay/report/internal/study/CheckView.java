package dev.scrubjay.report.internal.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.report.internal.spi.Figures;
import dev.scrubjay.study.internal.spi.PointDetails;
import java.util.List;
import java.util.stream.Collectors;

/** What was understood of a scenario, and a line for each point on how it would be run, as text or JSON. */
public final class CheckView {
    private CheckView() {}

    public static String text(ScenarioDetails scenario, List<String> approaches) {
        List<Reading.Entry> shared = scenario.sharedEntries();
        StringBuilder text = new StringBuilder(scenario.title()).append("\n\n").append(entries(shared, ""));
        for (PointDetails point : scenario.points()) {
            text.append("\nPoint ")
                    .append(point.index() + 1)
                    .append(" of ")
                    .append(scenario.points().size())
                    .append(": ")
                    .append(approaches.get(point.index()))
                    .append("\n  ")
                    .append(point.layout())
                    .append('\n')
                    .append(entries(
                            point.reading().entries().stream()
                                    .filter(entry -> !shared.contains(entry))
                                    .toList(),
                            "  "));
        }
        return Figures.plain(text + ResultText.list("Sources", scenario.sources()));
    }

    private static String entries(List<Reading.Entry> entries, String indent) {
        int width =
                entries.stream().mapToInt(entry -> entry.key().length()).max().orElse(0);
        return entries.stream()
                .map(entry -> indent + entry.key()
                        + " ".repeat(width + 2 - entry.key().length()) + entry.meaning()
                        + (entry.origin() == Reading.Origin.GIVEN
                                ? ""
                                : " (" + Node.normalKey(entry.origin().name()) + ")")
                        + "\n")
                .collect(Collectors.joining());
    }

    public static ObjectNode json(ScenarioDetails scenario, List<String> approaches) {
        ObjectNode root = ResultJson.head(scenario);
        ArrayNode points = root.putArray("points");
        for (PointDetails point : scenario.points()) {
            ObjectNode entry = points.addObject();
            point.parameters().forEach(entry.putObject("parameters")::put);
            entry.put("approach", approaches.get(point.index()))
                    .put("words", point.words())
                    .put("cells", point.layout().cells())
                    .put("missionSeconds", (double) point.missionNanos() / Nanos.SECOND)
                    .put("expectedFaults", point.expectedFaults());
            ObjectNode settings = entry.putObject("settings");
            for (Reading.Entry each : point.reading().entries()) {
                settings.putObject(each.key())
                        .put("meaning", each.meaning())
                        .put("origin", Node.normalKey(each.origin().name()));
            }
        }
        return root;
    }
}
