package dev.scrubjay.cli.internal.code;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.verilog.VerilogExport;
import dev.scrubjay.report.internal.spi.code.ExportReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code export}: a code as Verilog. */
@Command(
        name = "export",
        description = "Write a code as Verilog, with a test bench and vectors.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scrubjay export --code ip-daec:32 --out rtl",
            "  scrubjay export --code matrix:my-code.json --name dcache_ecc --out rtl"
        })
public final class ExportCommand extends Subcommand {
    @Option(names = "--code", order = 1, required = true, paramLabel = "C", description = "The code, such as hsiao:32.")
    private String name = "";

    @Option(
            names = "--out",
            order = 2,
            required = true,
            paramLabel = "DIR",
            description = "Where to write. Files of the same names are replaced.")
    private Path directory = Path.of("");

    @Option(
            names = "--name",
            order = 3,
            paramLabel = "NAME",
            description = "The start of module and file names. Default: from the code's.")
    private @Nullable String module;

    @Option(
            names = "--corrections",
            order = 4,
            description = "Give the decoder outputs for the corrected codeword, and for how much it corrected.")
    private boolean corrections;

    @Override
    protected void execute() {
        Code code = Codes.parse(name);
        VerilogExport plain = module == null ? VerilogExport.of(code) : VerilogExport.of(code, module);
        VerilogExport export = corrections ? plain.withCorrections() : plain;
        code.warnings(code.preferredBitsPerCell(), LevelMap.BINARY).forEach(this::warn);
        ExportReport report = new ExportReport(code, export, export.writeTo(directory));
        out().print(json ? report.json() : report.text());
    }
}
