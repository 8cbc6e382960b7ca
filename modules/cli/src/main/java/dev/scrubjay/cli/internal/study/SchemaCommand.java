package dev.scrubjay.cli.internal.study;

import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.study.internal.spi.StarterFiles;
import picocli.CommandLine.Command;

/** {@code scrubjay schema}. */
@Command(
        name = "schema",
        description = "Print the JSON Schema of scenarios, for editors.",
        footerHeading = "%nExample:%n",
        footer = "  scrubjay schema > scrubjay.schema.json")
public final class SchemaCommand extends Subcommand {
    @Override
    protected void execute() {
        out().print(Json.text(Json.of(StarterFiles.schema())));
    }
}
