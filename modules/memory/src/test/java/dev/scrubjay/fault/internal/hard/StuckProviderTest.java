package dev.scrubjay.fault.internal.hard;

import static dev.scrubjay.fault.internal.Entry.SRAM;
import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.EccMemory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StuckProviderTest {
    private static List<Defect> after(Duration time, Object... keysAndValues) {
        FaultModel model = Entry.read("stuck", SRAM, keysAndValues).models().get(0);
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(1024)
                .addFaults(model)
                .build()) {
            ram.advance(time);
            return ram.faults().defects();
        }
    }

    @Test
    void placesAreGivenByWordOrByRowAndColumn() {
        assertThat(after(Duration.ZERO, "at", map("word", 17, "cell", 2), "level", 1))
                .containsExactly(new Defect.StuckCell(new Cell(0, 1, 41), 1));
        assertThat(after(Duration.ZERO, "extent", "row", "at", map("row", 9), "level", 0))
                .containsExactly(new Defect.StuckRow(0, 9, 0));
        assertThat(after(Duration.ZERO, "extent", "column", "at", map("column", 600), "level", 0))
                .containsExactly(new Defect.StuckColumn(0, 600, 0));
    }

    @Test
    void faultsWaitForTheirTime() {
        assertThat(after(Duration.ofHours(23), "count", 5, "from", "1 d")).isEmpty();
        assertThat(after(Duration.ZERO, "count", 5, "from", "random")).isEmpty();
        assertThat(after(Entry.MISSION, "count", 5, "from", "random")).hasSize(5);
    }

    @Test
    void aCountOfNoneIsNoModel() {
        assertThat(Entry.read("stuck", SRAM, "count", 0, "level", 1).models()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cell, 1e-9 /cell/day, 3.9936e-5, 1",
        "row, 1e-9 /row/day, 6.4e-8, 16",
        "column, 1e-9 /column/day, 6.24e-7, 64",
        "row, 1e-6 faults/memory/h, 2.4e-5, 16",
        "cell, 20 FIT/memory, 4.8e-7, 1",
        "row, 1000 FIT/Mbit, 9.58464e-7, 16"
    })
    void aRateSaysWhatItCounts(String extent, String rate, double perDay, int wordsCovered) {
        FaultModel model = Entry.read("stuck", SRAM, "extent", extent, "rate", rate)
                .models()
                .get(0);
        assertThat(model.expectedEvents(SRAM, Duration.ofDays(1)))
                .isCloseTo(perDay * wordsCovered, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 /day", "20 FIT", "1e-9 /cell/day"})
    void aRateOfRowsThatDoesNotIsRefused(String rate) {
        assertThatThrownBy(() -> Entry.read("stuck", SRAM, "extent", "row", "rate", rate))
                .hasMessageContaining("/row/day");
    }
}
