package dev.scrubjay.cli.internal;

import dev.scrubjay.scenario.internal.Starter;
import picocli.CommandLine.Command;

/** {@code scrubjay schema}. */
@Command(
        name = "schema",
        description = "Print the JSON Schema of scenarios, for editors.",
        footerHeading = "%nExample:%n",
        footer = "  scrubjay schema > scrubjay.schema.json")
final class SchemaCommand extends Subcommand {
    @Override
    void execute() {
        out().print(Starter.schema());
    }
}
