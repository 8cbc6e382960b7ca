package dev.scrubjay.cli.internal;

import java.util.List;

/** The commands that need a code and no memory. */
final class CodeCommands {
    private CodeCommands() {}

    static List<Subcommand> all() {
        return List.of(
                new CodesCommand(),
                new EncodeCommand(),
                new DecodeCommand(),
                new AnalyzeCommand(),
                new ExportCommand());
    }
}
