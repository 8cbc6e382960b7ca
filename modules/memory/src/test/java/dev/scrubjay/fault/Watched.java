package dev.scrubjay.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs memories and keeps what their faults did. */
final class Watched {
    private Watched() {}

    static List<FaultEvent> events(EccMemory ram) {
        List<FaultEvent> events = new ArrayList<>();
        ram.faults().addListener(events::add);
        return events;
    }

    /** Five standard deviations of a Poisson count bound a binomial one too; chance fails it under once in 10^6. */
    static void assertCount(double seen, double expected) {
        assertThat(seen).isCloseTo(expected, within(5 * Math.sqrt(expected) + 1));
    }

    /** Checks that a snapshot, taken after some steps, continues in a memory of another seed as in the first. */
    static void assertSnapshotContinues(MemoryBuilder builder, Path directory, Consumer<EccMemory> step)
            throws IOException {
        Path file = directory.resolve("snapshot");
        try (EccMemory first = builder.seed(1).build();
                EccMemory second = builder.seed(2).build()) {
            step.accept(first);
            step.accept(second);
            first.saveSnapshot(file);
            second.restoreSnapshot(file);
            List<FaultEvent> expected = events(first);
            List<FaultEvent> seen = events(second);
            for (int i = 0; i < 3; i++) {
                step.accept(first);
                step.accept(second);
            }
            assertThat(seen).hasSizeGreaterThan(20).isEqualTo(expected);
            first.saveSnapshot(file);
            second.saveSnapshot(directory.resolve("other"));
            assertThat(Files.mismatch(file, directory.resolve("other"))).isEqualTo(-1);
        }
    }
}
