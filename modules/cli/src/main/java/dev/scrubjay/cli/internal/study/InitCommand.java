package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.study.internal.spi.StarterFiles;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code scrubjay init}. */
@Command(
        name = "init",
        description = "Write a commented scenario to start from, and the schema that editors check it by.",
        footerHeading = "%nExample:%n",
        footer = "  scrubjay init study.yaml && scrubjay run study.yaml")
public final class InitCommand extends Subcommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FILE",
            description = "The file to write. Default: scenario.yaml.")
    private Path file = Path.of("scenario.yaml");

    @Override
    protected void execute() {
        Path schema = StarterFiles.write(file, Json.text(Json.of(StarterFiles.schema())));
        out().print(
                        json
                                ? Json.text(Json.object()
                                        .put("scenario", file.toString())
                                        .put("schema", schema.toString()))
                                : "Wrote " + file + " and " + schema + ". Next: scrubjay run " + file + "\n");
    }
}
