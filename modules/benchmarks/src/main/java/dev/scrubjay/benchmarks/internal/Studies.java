package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.study.Study;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes studies with what every release offers, so that the same benchmarks run on an older one's jars. */
final class Studies {
    private Studies() {}

    static Study of(String scenario) {
        try {
            Path file = Files.writeString(Files.createTempFile("benchmark", ".yaml"), scenario);
            try {
                return Study.of(Scenario.load(file));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
