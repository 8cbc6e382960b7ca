package dev.scrubjay.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.scrubjay.report.internal.spi.Json;

/** A report that is only text and JSON. */
record Printed(String text, ObjectNode tree) implements Report {
    @Override
    public String json() {
        return Json.text(tree);
    }
}
