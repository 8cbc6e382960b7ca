package dev.scrubjay.report.internal.study;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.study.PointResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Results as CSV: a row for each point, with the fields of the JSON. */
public final class ResultCsv {
    private static final List<String> FIELDS =
            List.of(("method trials strikes failure.p failure.low failure.high due.p due.low"
                            + " due.high sdc.p sdc.low sdc.high fit.value fit.low fit.high mttfSeconds missionSeconds precisionMet oneStrikeShare"
                            + " cost.scrubReads cost.scrubRewrites cost.hostReads cost.hostWrites cost.bandwidthShare cost.storageOverhead"
                            + " cost.scrubJoules cost.hostJoules cost.latentSeconds")
                    .split(" "));

    /** These follow the notes, so that every other column keeps its place. */
    private static final List<String> LATER_FIELDS = List.of(
            "duePrecisionMet",
            "sdcPrecisionMet",
            "wordsLost.value",
            "wordsLost.low",
            "wordsLost.high",
            "uber.value",
            "uber.low",
            "uber.high",
            "cost.writesPerWord",
            "cost.bitsRead");

    private ResultCsv() {}

    public static String of(List<PointResult> results) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
            // A swept key may have the name of a field, as 'trials' has.
            results.get(0)
                    .parameters()
                    .keySet()
                    .forEach(key -> print(out, asText(FIELDS.contains(key) ? "sweep." + key : key)));
            FIELDS.forEach(field -> print(out, field));
            print(out, "notes");
            LATER_FIELDS.forEach(field -> print(out, field));
            out.println();
            for (PointResult result : results) {
                result.parameters().values().forEach(value -> print(out, asText(value)));
                JsonNode json = ResultJson.of(result);
                FIELDS.forEach(field -> print(out, cell(json, field)));
                print(out, asText(String.join(" ", result.notes())));
                LATER_FIELDS.forEach(field -> print(out, cell(json, field)));
                out.println();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Excel takes a file with no byte-order mark for the local code page; scripts are spared the mark if it can go.
        return (text.chars().allMatch(c -> c < 128) ? "" : "\ufeff") + text;
    }

    private static String cell(JsonNode json, String field) {
        JsonNode value = json.at("/" + field.replace('.', '/'));
        return value.isNull() || value.isMissingNode()
                ? ""
                : value.isDouble() ? Json.text(value).strip() : value.asText();
    }

    private static void print(CSVPrinter out, String cell) {
        try {
            out.print(cell);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps a spreadsheet from running a user's text as a formula, also where it splits cells at a semicolon or tab. */
    static String asText(String text) {
        boolean number = text.matches("[-+]?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?");
        return number ? text : text.replaceAll("(^|[;\t\r\n])(?=[ \"]*[=+\\-@])", "$1'");
    }
}
