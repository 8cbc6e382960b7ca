package dev.scrubjay.fault;

import static dev.scrubjay.fault.Watched.assertCount;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.code.Status;
import dev.scrubjay.fault.HardFaults.Extent;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HardFaultsTest {
    private static MemoryBuilder memory(long words, HardFaults faults) {
        return EccMemory.builder().code("hsiao:32").words(words).addFaults(faults);
    }

    @Test
    void scrubbingDoesNotCureAStuckCellAndOneMoreFlipIsUncorrectable() {
        HardFaults stuck =
                HardFaults.at(Extent.CELL, new Cell(0, 0, 4)).stuckAt(1).from(ofHours(2));
        try (EccMemory ram = memory(64, stuck).patrolEvery(ofHours(1)).build()) {
            long[] data = new long[1];
            ram.advanceNanos(ofHours(2).toNanos() - 1);
            assertThat(ram.tryReadWord(0, data)).isEqualTo(Status.CLEAN);
            ram.advance(ofHours(10));
            assertThat(ram.errorLog().corrected()).isEqualTo(10);
            ram.faults().flipBits(0, 9);
            assertThat(ram.tryReadWord(0, data)).isEqualTo(Status.UNCORRECTABLE);
        }
    }

    @ParameterizedTest
    @EnumSource(Extent.class)
    void aFullCountTakesEveryPlaceOfAnUnevenMemoryOnce(Extent extent) {
        // Rows of 4 words in banks of 2 rows leave the last bank one row of 3 words.
        int places = List.of(19 * 39, 5, (4 + 4 + 3) * 39).get(extent.ordinal());
        try (EccMemory ram = memory(19, HardFaults.exactly(places, extent).stuckAt(1))
                .interleave(2)
                .wordsPerRow(4)
                .banks(3)
                .build()) {
            ram.advanceNanos(0);
            assertThat(extent.countIn(ram.layout())).isEqualTo(places);
            assertThat(ram.faults().defects()).hasSize(places).doesNotHaveDuplicates();
            long[] codeword = new long[1];
            for (int word = 0; word < 19; word++) {
                ram.peekCodeword(word, codeword);
                assertThat(codeword[0]).isEqualTo((1L << 39) - 1);
            }
        }
    }

    @Test
    void atARateEachPlaceFailsOnceAfterAnExponentialTime() {
        int cells = 39 * 256;
        HardFaults faults = HardFaults.atRate(cells, ofDays(10), Extent.CELL).from(ofDays(1));
        try (EccMemory ram = memory(256, faults).build()) {
            for (int day : new int[] {1, 2, 11}) {
                ram.advanceNanos(ofDays(day).toNanos() - ram.nowNanos());
                double expected = cells * (1 - Math.exp(-(day - 1) / 10.0));
                assertCount(ram.faults().defects().size(), expected);
                assertThat(faults.expectedEvents(ram.layout(), ofDays(day))).isCloseTo(expected, within(1e-6));
            }
            List<Defect> defects = ram.faults().defects();
            assertCount(defects.stream().mapToInt(Defect::level).sum(), defects.size() / 2.0);
        }
    }

    @Test
    void spreadFaultsArriveEvenlyAndAll() {
        try (EccMemory ram = memory(4096, HardFaults.exactly(4000, Extent.CELL).spreadOver(ofDays(4)))
                .build()) {
            ram.advance(ofDays(1));
            assertCount(ram.faults().defects().size(), 1000);
            ram.advance(ofDays(3));
            assertThat(ram.faults().defects()).hasSize(4000);
        }
    }

    @Test
    void anIntermittentFaultKeepsItsShareOfTimeAndItsPace() {
        HardFaults faults = HardFaults.exactly(2000, Extent.CELL).intermittent(ofHours(1), ofHours(3));
        try (EccMemory ram = memory(4096, faults).build()) {
            ram.advanceNanos(0);
            assertCount(ram.faults().defects().size(), 500);
            List<FaultEvent> events = Watched.events(ram);
            ram.advance(ofHours(20));
            assertCount(ram.faults().defects().size(), 500);
            // Cycles of two exponential parts are more even than a Poisson process.
            assertCount(events.size() / 2.0, 2000 * 20 / 4.0);
        }
    }

    @Test
    void aSnapshotContinuesBitForBit(@TempDir Path directory) throws IOException {
        MemoryBuilder builder = memory(
                        512, HardFaults.atRate(5, ofDays(1), Extent.COLUMN).intermittent(ofHours(2), ofHours(9)))
                .addFaults(HardFaults.exactly(30, Extent.CELL).spreadOver(ofDays(5)))
                .patrolEvery(ofHours(6));
        Watched.assertSnapshotContinues(builder, directory, ram -> ram.advance(ofDays(1)));
    }

    @Test
    void refusesFaultsThatDoNotFit() {
        assertThatThrownBy(() -> memory(16, HardFaults.exactly(2, Extent.ROW)).build())
                .hasMessageContaining("only 1");
        assertThatThrownBy(() ->
                        memory(16, HardFaults.exactly(1, Extent.ROW).stuckAt(2)).build())
                .hasMessageContaining("levels 0 to 1");
        assertThatThrownBy(() -> memory(16, HardFaults.at(Extent.CELL, new Cell(0, 1, 0)))
                        .build())
                .hasMessageContaining("no cell");
        assertThatThrownBy(() -> memory(1L << 28, HardFaults.exactly(1, Extent.COLUMN))
                        .storage(Storage.SPARSE)
                        .build())
                .hasMessageContaining("more banks");
    }
}
