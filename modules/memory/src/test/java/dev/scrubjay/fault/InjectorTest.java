package dev.scrubjay.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.EccMemory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InjectorTest {
    private static EccMemory memory(int bitsPerCell, LevelMap map) {
        return EccMemory.builder()
                .code("none:72")
                .bitsPerCell(bitsPerCell)
                .levelMap(map)
                .words(64)
                .interleave(2)
                .wordsPerRow(4)
                .banks(2)
                .build();
    }

    @Test
    void levelsFollowTheMapAndStopAtTheEnds() {
        try (EccMemory ram = memory(3, LevelMap.GRAY)) {
            // Cell 21 holds bits 63 to 65, across two longs.
            Cell cell = ram.layout().cellOf(0, 21);
            long[] data = new long[2];
            List<Long> bits = new ArrayList<>();
            for (int i = 0; i < 9; i++) {
                ram.readWord(0, data);
                bits.add(data[0] >>> 63 | data[1] << 1);
                ram.faults().shiftLevel(cell, 1);
            }
            assertThat(bits).containsExactly(0L, 1L, 3L, 2L, 6L, 7L, 5L, 4L, 4L);
            ram.faults().shiftLevel(cell, Integer.MIN_VALUE);
            assertThat(ram.faults().level(cell)).isZero();
        }
    }

    @Test
    void whatFallsOutsideTheBankIsLostAndASecondFlipUndoesTheFirst() {
        try (EccMemory ram = memory(1, LevelMap.BINARY)) {
            Cell corner = new Cell(0, 7, ram.layout().columns() - 1);
            ram.faults().strike(corner, Footprint.block(3, 3));
            assertThat(ram.counters().upsetCells()).isEqualTo(1);
            assertThat(ram.faults().level(corner)).isEqualTo(1);
            ram.faults().strike(corner, Footprint.block(1, 1));
            assertThat(ram.faults().level(corner)).isZero();
        }
    }

    @Test
    void flipsAsManyDifferentBitsAsAsked() {
        try (EccMemory ram = memory(3, LevelMap.BINARY)) {
            long[] data = new long[2];
            for (int count = 0; count < 64; count++) {
                int[] flipped = ram.faults().flipRandomBits(count, count + 9);
                ram.readWord(count, data);
                assertThat(BitSet.valueOf(data).stream().toArray())
                        .hasSize(count + 9)
                        .isEqualTo(flipped);
            }
            assertThatThrownBy(() -> ram.faults().flipBits(0, 3, 3)).hasMessageContaining("twice");
        }
    }

    @Test
    void aMaskSpoilsOnlyTheNextWrite() {
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:64")
                .words(4)
                .patrolEvery(Duration.ofSeconds(1))
                .build()) {
            ram.faults().flipOnNextWrite(0, 1);
            ram.writeWord(1, 5);
            ram.writeWord(2, 5);
            ram.advance(Duration.ofSeconds(3));
            assertThat(ram.errorLog().events())
                    .singleElement()
                    .satisfies(event ->
                            assertThat(event.cell()).contains(ram.layout().cellOf(1, 64)));
        }
    }

    @Test
    void defectsOverlayWhatIsWrittenUntilTheyAreRemoved() {
        try (EccMemory ram = EccMemory.builder()
                .code("none:8")
                .words(16)
                .wordsPerRow(2)
                .banks(2)
                .build()) {
            Defect column = new Defect.StuckColumn(1, 9, 1);
            ram.faults().addDefect(column);
            ram.faults().addDefect(new Defect.StuckRow(0, 1, 1));
            ram.faults().addDefect(new Defect.StuckCell(new Cell(0, 1, 0), 0));
            ram.writeWord(9, 0x10);
            assertThat(LongStream.range(0, 16).map(ram::readWord).toArray())
                    .containsExactly(0, 0, 0xFE, 0xFF, 0, 0, 0, 0, 0, 0x12, 0, 2, 0, 2, 0, 2);
            assertThat(ram.faults().removeDefect(column)).isTrue();
            assertThat(ram.readWord(9)).isEqualTo(0x10);
        }
    }
}
