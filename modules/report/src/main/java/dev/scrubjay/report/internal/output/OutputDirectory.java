package dev.scrubjay.report.internal.output;

import dev.scrubjay.ecc.internal.spi.AtomicFile;
import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.report.internal.html.HtmlReport;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.report.internal.study.ResultCsv;
import dev.scrubjay.report.internal.study.ResultJson;
import dev.scrubjay.report.internal.study.SavedPoints;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.PointResult;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The directory of {@code run --out}: each point as it ends, and the results once all have. */
public final class OutputDirectory {
    private final Path directory;
    private final SavedPoints points;

    /** Makes the directory, and fails now rather than after a long run if it cannot be written. */
    public OutputDirectory(Path directory, List<Path> plugins) {
        this.directory = directory;
        Path saved = directory.resolve("points");
        points = new SavedPoints(saved, plugins);
        try {
            // The outer one first, so that a file in its place is named as the cause.
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            Files.createDirectories(saved);
            Files.delete(Files.createTempFile(saved, ".scrubjay-", ".tmp"));
        } catch (IOException e) {
            throw FileErrors.unwritable(directory, e);
        }
    }

    /** Returns a point's result from an earlier run, if nothing that it depends on has changed. */
    public Optional<PointResult> finished(Point point, Consumer<String> warnings) {
        return points.load(point, warnings);
    }

    public void save(Point point, PointResult result) {
        points.save(point, result);
    }

    /** Replaces the result files together, once all are on the disk. */
    public void finish(ScenarioFile scenario, List<PointResult> results) {
        Map<Path, AtomicFile.Contents> files = new LinkedHashMap<>();
        files.put(directory.resolve("results.json"), text(Json.text(ResultJson.ofRun(scenario, results))));
        files.put(directory.resolve("results.csv"), text(ResultCsv.of(results)));
        files.put(directory.resolve("report.html"), text(HtmlReport.of(scenario, results)));
        AtomicFile.writeAll(files);
    }

    private static AtomicFile.Contents text(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
