package dev.scrubjay.report.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scrubjay.code.Status;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.recording.FaultRecording;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Files that a release wrote must open whole in every later one. Add a folder for a new format; never change one. */
class StoredFilesTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

    /**
     * The snapshot was taken at 10 s, after writing 0xC0FFEE00 + i to each word i from 0 to 3, flipping bit 0 of word 1,
     * flipping bit 2 of word 2 and reading it, and sticking cell 0 of word 3 at level 2.
     */
    @Test
    void aSnapshot() {
        try (EccMemory ram =
                Scenario.load(FORMAT_1.resolve("scenario.yaml")).memory().build()) {
            ram.restoreSnapshot(FORMAT_1.resolve("memory.snapshot"));
            assertThat(List.of(
                            ram.nowNanos(),
                            ram.counters().writes(),
                            ram.counters().reads()))
                    .containsExactly(10_000_000_000L, 4L, 1L);
            assertThat(ram.errorLog().latched().map(ErrorEvent::word)).contains(2L);
            ram.faults().flipBits(2, 2);
            List<Status> statuses = new ArrayList<>();
            for (int word = 0; word < 4; word++) {
                assertThat(ram.readWord(word)).isEqualTo(0xC0FFEE00L + word);
                statuses.add(ram.lastStatus());
            }
            assertThat(statuses)
                    .as("word 2 is still poisoned")
                    .containsExactly(Status.CLEAN, Status.CORRECTED, Status.UNCORRECTABLE, Status.CORRECTED);
            ram.advance(Duration.ofMinutes(2));
            assertThat(ram.errorLog().count(ErrorKind.CORRECTED, FoundBy.SCRUB)).isGreaterThanOrEqualTo(3);
        }
    }

    @Test
    void aResult() throws IOException {
        JsonNode stored =
                Json.parse(Files.readString(FORMAT_1.resolve("results.json"))).at("/results/0");
        assertHolds(Json.parse(Json.text(ResultJson.of(ResultJson.read(stored, Map.of())))), stored);
    }

    private static void assertHolds(JsonNode now, JsonNode stored) {
        if (stored.isObject()) {
            stored.properties().forEach(field -> assertHolds(now.path(field.getKey()), field.getValue()));
        } else {
            assertThat(now).isEqualTo(stored);
        }
    }

    @Test
    void aFaultRecording() throws IOException {
        Path file = FORMAT_1.resolve("faults.csv");
        List<String> rows = Files.readAllLines(file);
        try (EccMemory ram = EccMemory.builder()
                .code("ip-daec:32")
                .words(66)
                .interleave(2)
                .addFaults(FaultRecording.replay(file))
                .build()) {
            List<FaultEvent> events = new ArrayList<>();
            ram.faults().addListener(events::add);
            ram.advance(Duration.ofHours(1));
            // All rows but the header and the one that says that cells aged.
            assertThat(events).hasSize(rows.size() - 2);
        }
    }
}
