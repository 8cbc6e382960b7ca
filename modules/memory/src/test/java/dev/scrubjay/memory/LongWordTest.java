package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.Drift;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Words of a kibibyte and more, as flash controllers have them. */
class LongWordTest {
    @TempDir
    Path directory;

    private static byte[] contents(EccMemory memory) {
        byte[] all = new byte[(int) memory.bytes()];
        memory.read(0, all, 0, all.length);
        return all;
    }

    private static byte[] fill(EccMemory memory) {
        byte[] all = new byte[(int) memory.bytes()];
        new Random(1).nextBytes(all);
        memory.write(0, all, 0, all.length);
        return all;
    }

    @ParameterizedTest
    @CsvSource({"8192, 40, 3, PAGED", "8192, 40, 1, SPARSE", "16384, 80, 4, PAGED"})
    void aPartialWriteMendsTErrorsAndKeepsOneMore(int bits, int t, int bitsPerCell, Storage storage) {
        try (EccMemory memory = EccMemory.builder()
                .code("bch:" + bits + ",t=" + t)
                .bitsPerCell(bitsPerCell)
                .storage(storage)
                .words(3)
                .build()) {
            byte[] expected = fill(memory);
            int address = bits / 8 - 2;
            memory.faults().flipRandomBits(0, t);
            memory.faults().flipRandomBits(1, t);
            byte[] patch = {1, 2, 3, 4, 5};
            assertThat(memory.tryWrite(address, patch, 0, patch.length)).isEqualTo(Status.CORRECTED);
            System.arraycopy(patch, 0, expected, address, patch.length);
            assertThat(contents(memory)).isEqualTo(expected);
            assertThat(memory.errorLog().corrected()).isEqualTo(2);

            memory.faults().flipRandomBits(2, t + 1);
            assertThat(memory.tryWrite(bits / 4, patch, 0, 1)).isEqualTo(Status.UNCORRECTABLE);
            assertThat(memory.tryReadWord(2, memory.code().newData())).isEqualTo(Status.UNCORRECTABLE);
        }
    }

    @ParameterizedTest
    @CsvSource({"29, 0", "30, 1", "40, 1"})
    void aVisitRewritesOnlyFromTheThresholdOn(int errors, int rewrites) {
        try (EccMemory memory = EccMemory.builder()
                .code("bch:8192,t=40")
                .words(2)
                .controller(StandardController.defaults().rewritingAt(30).orElseThrow())
                .patrolEvery(Duration.ofHours(1))
                .build()) {
            memory.faults().flipRandomBits(1, errors);
            memory.advance(Duration.ofHours(3));
            assertThat(memory.counters().scrubRewrites()).isEqualTo(rewrites);
            assertThat(memory.tryReadWord(1, memory.code().newData()))
                    .isEqualTo(rewrites == 0 ? Status.CORRECTED : Status.CLEAN);
        }
    }

    @Test
    void aSnapshotOfAgeingFlashGoesOnAsTheMemoryDoes() {
        Path file = directory.resolve("flash.snapshot");
        MemoryBuilder builder = EccMemory.builder()
                .code("bch:8192,t=40")
                .bitsPerCell(3)
                .levelMap(LevelMap.GRAY)
                .words(4)
                .addFaults(Drift.tlcNand());
        try (EccMemory first = builder.build();
                EccMemory second = builder.build()) {
            byte[] expected = fill(first);
            first.advance(Duration.ofDays(2));
            first.saveSnapshot(file);
            second.restoreSnapshot(file);
            long[] young = first.code().newCodeword();
            first.peekCodeword(3, young);
            first.advance(Duration.ofDays(200));
            second.advance(Duration.ofDays(200));
            long[] one = first.code().newCodeword();
            long[] other = first.code().newCodeword();
            first.peekCodeword(3, one);
            second.peekCodeword(3, other);
            assertThat(other).isEqualTo(one).isNotEqualTo(young);
            assertThat(contents(second)).isEqualTo(expected);
            assertThat(second.errorLog().corrected()).isEqualTo(4);
        }
    }
}
