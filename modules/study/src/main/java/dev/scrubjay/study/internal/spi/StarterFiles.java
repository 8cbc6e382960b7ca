package dev.scrubjay.study.internal.spi;

import dev.scrubjay.scenario.internal.Starter;
import java.nio.file.Path;

/** The files that a new user starts from. */
public final class StarterFiles {
    private StarterFiles() {}

    public static String schema() {
        return Starter.schema();
    }

    /** Writes a new scenario, and the schema beside it. Returns the schema's path. */
    public static Path write(Path file) {
        return Starter.write(file);
    }
}
