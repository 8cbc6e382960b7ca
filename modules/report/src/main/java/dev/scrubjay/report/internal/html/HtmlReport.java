package dev.scrubjay.report.internal.html;

import dev.scrubjay.report.internal.spi.Version;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.PointResult;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A run as one page. The same run gives the same text, wherever and whenever it is made. */
public final class HtmlReport {
    /** Controls of direction, with which a user's text could turn the digits after it around. */
    private static final Pattern DIRECTION_CONTROLS = Pattern.compile("[\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

    private HtmlReport() {}

    /** Returns the page, given a result for each point in order. It runs one failed trial again, to show it. */
    public static String of(ScenarioFile scenario, List<PointResult> results) {
        Document page = Jsoup.parse("""
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                </head><body></body></html>""");
        page.outputSettings().prettyPrint(false);
        page.title(scenario.title());
        List<SweepAxis> axes = SweepAxis.of(scenario.points());
        addHeader(page.body().appendElement("header"), scenario, Answer.of(axes, results));
        Element main = page.body().appendElement("main");
        ChartSections.addTo(main, results);
        ResultTables.addTo(main, results);
        SampleSection.addTo(main, scenario, results);
        ScenarioSection.addTo(main, scenario);
        addFooter(page.body().appendElement("footer"), scenario);
        page.body()
                .appendElement("script")
                .attr("type", "application/json")
                .id("data")
                .appendChild(new DataNode(ChartData.of(axes, results)));
        Assets.addTo(page);
        return DIRECTION_CONTROLS.matcher(page.outerHtml()).replaceAll("") + "\n";
    }

    private static void addHeader(Element header, ScenarioFile scenario, String answer) {
        header.appendElement("p").addClass("kicker").text("Scrubjay report");
        header.appendElement("h1").attr("dir", "auto").text(scenario.title());
        header.appendElement("p").id("answer").text(answer);
        if (!scenario.assumptions().isEmpty()) {
            Element line = header.appendElement("p")
                    .addClass("aside")
                    .text("Some defaults are assumptions with no source. They are marked in ");
            line.appendElement("a").attr("href", "#scenario").text("the scenario");
            line.appendText(".");
        }
        if (!scenario.warnings().isEmpty()) {
            Element warnings = header.appendElement("section").id("warnings");
            warnings.appendElement("h2").text("Warnings");
            Element list = warnings.appendElement("ul");
            ScenarioSection.withoutDirectories(scenario, scenario.warnings())
                    .forEach(warning -> list.appendElement("li").text(warning));
        }
    }

    private static void addFooter(Element footer, ScenarioFile scenario) {
        List<Long> seeds = scenario.points().stream()
                .map(point -> point.memory().seed())
                .distinct()
                .toList();
        footer.text("Made by Scrubjay " + Version.text() + " from " + ScenarioSection.fileName(scenario) + ", with "
                + (seeds.size() == 1 ? "seed " + seeds.get(0) : "the " + seeds.size() + " seeds of the sweep")
                + ". Charts are drawn by uPlot, under the MIT licence, whose text is in this file.");
    }
}
