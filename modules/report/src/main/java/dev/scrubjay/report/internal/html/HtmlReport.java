package dev.scrubjay.report.internal.html;

import dev.scrubjay.report.internal.spi.HtmlPage;
import dev.scrubjay.report.internal.spi.Markup;
import dev.scrubjay.report.internal.spi.Version;
import dev.scrubjay.report.internal.study.ScenarioDetails;
import dev.scrubjay.study.PointResult;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A run as one page. The same run gives the same text, wherever and whenever it is made. */
public final class HtmlReport {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private HtmlReport() {}

    /** Returns the page, given a result for each point in order. It runs one failed trial again, to show it. */
    public static String of(ScenarioDetails scenario, List<PointResult> results) {
        Document page = HtmlPage.open(scenario.title());
        List<SweepAxis> axes = SweepAxis.of(scenario.points());
        addHeader(page.body().appendElement("header"), scenario, Answer.of(axes, results));
        Element main = page.body().appendElement("main");
        ChartSections.addTo(main, results);
        ResultTables.addTo(main, results);
        LevelSection.addTo(main, scenario);
        SampleSection.addTo(main, scenario, results);
        ScenarioSection.addTo(main, scenario);
        addFooter(page.body().appendElement("footer"), scenario);
        page.body()
                .appendElement("script")
                .attr("type", "application/json")
                .id("data")
                .appendChild(new DataNode(ChartData.of(axes, results)));
        return HtmlPage.finish(page, HtmlPage.resource(UPLOT + "dist/uPlot.min.css"), script());
    }

    private static String script() {
        return "/* uPlot draws the charts.\n\n" + HtmlPage.resource(UPLOT + "LICENSE") + "\n*/\n"
                + HtmlPage.resource(UPLOT + "dist/uPlot.iife.min.js") + "\n"
                + Stream.of("scales.js", "plot.js", "charts.js")
                        .map(name -> HtmlPage.resource("/dev/scrubjay/report/internal/html/" + name))
                        .collect(Collectors.joining());
    }

    private static void addHeader(Element header, ScenarioDetails scenario, String answer) {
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
        Markup.warnings(header, ScenarioSection.withoutDirectories(scenario, scenario.warnings()));
    }

    private static void addFooter(Element footer, ScenarioDetails scenario) {
        List<Long> seeds =
                scenario.points().stream().map(point -> point.seed()).distinct().toList();
        footer.text("Made by Scrubjay " + Version.text() + " from " + ScenarioSection.fileName(scenario) + ", with "
                + (seeds.size() == 1 ? "seed " + seeds.get(0) : "the " + seeds.size() + " seeds of the sweep")
                + ". Charts are drawn by uPlot, under the MIT licence, whose text is in this file.");
    }
}
