package dev.scrubjay.report.internal.spi.code;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.verilog.VerilogExport;
import dev.scrubjay.report.internal.spi.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What an export wrote.
 *
 * @param code the code
 * @param export its Verilog
 * @param files where that went
 */
public record ExportReport(Code code, VerilogExport export, List<Path> files) {
    /** Returns the report as JSON. */
    public String json() {
        ObjectNode root = Json.object()
                .put("code", code.name())
                .put("name", export.name())
                .put("vectors", export.vectorCount());
        files.stream().map(Path::toString).forEach(root.putArray("files")::add);
        return Json.text(root);
    }

    /** Returns the files, and how to run the test bench. */
    public String text() {
        return files.stream().map(file -> file + "\n").collect(Collectors.joining())
                + "To check all " + export.vectorCount() + " vectors, run in that directory:\n  iverilog -o bench "
                + export.name() + "_{tb,enc,dec}.v && vvp bench\n";
    }
}
