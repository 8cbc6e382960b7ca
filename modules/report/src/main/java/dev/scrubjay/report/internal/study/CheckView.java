package dev.scrubjay.report.internal.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.report.internal.spi.Figures;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.internal.plan.EstimatorChoice;
import java.util.List;
import java.util.stream.Collectors;

/** What was understood of a scenario, as text or JSON. */
public final class CheckView {
    private CheckView() {}

    /** A scenario with no mission only describes a memory; one with a mission must be fit to run. */
    private static String approach(Point point) {
        return point.spec().missionNanos() == 0
                ? "no mission, so this is a memory to embed"
                : EstimatorChoice.of(point).describe();
    }

    public static String text(ScenarioFile scenario) {
        List<Reading.Entry> shared = scenario.sharedEntries();
        StringBuilder text = new StringBuilder(scenario.title()).append("\n\n").append(entries(shared, ""));
        for (Point point : scenario.points()) {
            text.append("\nPoint ")
                    .append(point.index() + 1)
                    .append(" of ")
                    .append(scenario.points().size())
                    .append(": ")
                    .append(approach(point))
                    .append("\n  ")
                    .append(point.memory().layout())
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

    public static ObjectNode json(ScenarioFile scenario) {
        ObjectNode root = ResultJson.head(scenario);
        ArrayNode points = root.putArray("points");
        for (Point point : scenario.points()) {
            ObjectNode entry = points.addObject();
            point.parameters().forEach(entry.putObject("parameters")::put);
            entry.put("approach", approach(point))
                    .put("words", point.memory().words())
                    .put("cells", point.memory().layout().cells())
                    .put("missionSeconds", (double) point.spec().missionNanos() / Nanos.SECOND)
                    .put("expectedFaults", point.expectedEvents());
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
