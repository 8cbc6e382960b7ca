package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.fault.Footprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java blocks of the manual's pages on embedding that no example project holds, compiled and run. */
class EmbeddingSnippetsTest {
    @Test
    void programAndCheckpoint(@TempDir Path dir) throws IOException {
        Path firmware = Files.writeString(dir.resolve("firmware.hex"), ":020000042000DA\n:0100000007F8\n:00000001FF\n");
        // snippet: program
        var builder = EccMemory.builder().code("hsiao:32").bytes(64 << 10);
        EccMemory ram = builder.baseAddress(0x2000_0000L).build();
        LoadedProgram program = ram.loadProgram(firmware);
        // end snippet
        int sum = 0;
        // snippet: checkpoint
        Checkpoint booted = ram.checkpoint();
        for (int bit = 0; bit < 39; bit++) {
            ram.restore(booted);
            ram.faults().flipBits(0, bit);
            sum += ram.readInt(0x2000_0000L);
        }
        // end snippet
        assertThat(program.loadedBytes()).isEqualTo(1);
        assertThat(sum).isEqualTo(39 * 7);
        assertThat(ram.errorLog().corrected()).isEqualTo(1);
        ram.close();
    }

    @Test
    void rawCells() {
        // snippet: raw
        EccMemory cells = EccMemory.builder().rawCells(72).words(1024).build();
        long[] codeword = {0xFF, 0x01};
        cells.writeCodeword(5, codeword);
        cells.faults().strike(cells.layout().cellOf(5, 0), Footprint.block(2, 1));
        cells.readCodeword(5, codeword); // 0xFC, 0x01
        // end snippet
        assertThat(codeword).containsExactly(0xFC, 0x01);
        cells.close();
    }
}
