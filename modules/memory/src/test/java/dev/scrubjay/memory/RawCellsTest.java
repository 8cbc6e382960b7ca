package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Status;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.Footprint;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RawCellsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 39, 64, 72, 576, 16_384})
    void cellsHoldWhatIsWrittenUpToTheirWidthAndShowEveryFault(int bits) {
        try (EccMemory cells = EccMemory.builder().rawCells(bits).words(40).build()) {
            long[] word = cells.code().newCodeword();
            Arrays.fill(word, -1);
            cells.writeCodeword(1, word);
            assertThat(word).containsOnly(-1);
            cells.readCodeword(1, word);
            assertThat(ones(word)).isEqualTo(bits);
            cells.readCodeword(2, word);
            assertThat(ones(word)).isZero();

            cells.faults().strike(cells.layout().cellOf(1, bits - 1), Footprint.block(2, 1));
            cells.faults().addDefect(new Defect.StuckCell(cells.layout().cellOf(3, 0), 1));
            for (int at = 1; at <= 3; at++) {
                cells.readCodeword(at, word);
                assertThat(ones(word)).isEqualTo(at == 1 ? bits - 1 : 1);
            }
            assertThat(cells.counters().busyNanos()).isEqualTo(6 * 10);
            assertThat(cells.errorLog().events()).isEmpty();
        }
    }

    private static int ones(long[] word) {
        return Arrays.stream(word).mapToInt(Long::bitCount).sum();
    }

    @Test
    void aHostsOwnCodeCorrectsAMultilevelCell() {
        Code own = Codes.parse("scc:32");
        try (EccMemory cells = EccMemory.builder()
                .rawCells(own.codewordBits())
                .bitsPerCell(3)
                .words(4)
                .build()) {
            long[] data = {0xCAFEBABEL};
            long[] codeword = own.newCodeword();
            own.encode(data, codeword);
            cells.writeCodeword(3, codeword);
            cells.faults().setLevel(cells.layout().cellOf(3, 0), 1);
            cells.readCodeword(3, codeword);
            assertThat(codeword[0] & 7).isEqualTo(1);
            assertThat(own.decode(codeword, data)).isEqualTo(Status.CORRECTED);
            assertThat(data).containsExactly(0xCAFEBABEL);
        }
    }

    @Test
    void aPatrolFindsTheErrorInACodewordThatTheHostWrote() {
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:64")
                .words(64)
                .groundTruth(true)
                .patrolEvery(Duration.ofSeconds(1))
                .build()) {
            long[] right = ram.code().newCodeword();
            ram.code().encode(new long[] {77}, right);
            ram.writeCodeword(9, new long[] {right[0] ^ 1 << 20, right[1]});
            ram.advance(Duration.ofSeconds(1));
            long[] stored = ram.code().newCodeword();
            ram.readCodeword(9, stored);
            assertThat(stored).isEqualTo(right);
            assertThat(ram.readWord(9)).isEqualTo(77);
            assertThat(ram.groundTruth().silentReads()).isZero();
            assertThatThrownBy(() -> ram.writeCodeword(9, new long[1])).hasMessageContaining("array of 2 longs");
            assertThatThrownBy(() -> ram.readCodeword(64, stored)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
