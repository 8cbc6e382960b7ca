package dev.scrubjay.fault;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Measured cluster tables, and the output of CREME96. A test that asks for one is skipped where they are absent. */
public final class ReferenceTables {
    private ReferenceTables() {}

    public static Path clusters(String name) {
        return file("clusters", name);
    }

    public static Path orbit(String name) {
        return file("orbit", name);
    }

    private static Path file(String folder, String name) {
        Path file = Path.of(System.getProperty("scrubjay.reference", "absent"), folder, name);
        assumeTrue(Files.isRegularFile(file), "the reference folder is absent");
        return file;
    }

    static List<String[]> rows(String name) throws IOException {
        return Files.readAllLines(clusters(name)).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }
}
