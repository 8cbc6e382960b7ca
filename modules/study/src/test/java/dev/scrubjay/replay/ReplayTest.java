package dev.scrubjay.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doNothing;
import static org.mockito.Mockito.mock;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.analysis.ErrorOutcome;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    @TempDir
    Path directory;

    private BeamLog log(int deviceBits, String rows) throws IOException {
        Path file = Files.writeString(directory.resolve("log.csv"), "address,read,expected,cycle\n" + rows);
        return BeamLog.read(file, BeamLogFormat.defaults().withDeviceBits(deviceBits));
    }

    private static List<Long> outcomes(BeamLog log, String code) {
        return Arrays.stream(ErrorOutcome.values())
                .map(log.replay(Codes.parse(code))::count)
                .toList();
    }

    /** The logs are those of LELAPE, doi:10.5281/zenodo.10156119; the counts were made without this program. */
    @ParameterizedTest
    @CsvSource({
        "ExampleSRAM01.csv, 115, 115, 115, 0, 0",
        "ExampleSRAM04.csv, 437, 437, 437, 0, 0",
        "ExampleSRAM10.csv, 902, 905, 879, 13, 0",
        "ExampleSRAM27.csv, 1810, 1819, 1712, 52, 1",
        "MarchC-nv-SRAM.csv, 429, 429, 425, 2, 0",
    })
    void matchesRealBeamTests(String name, long rows, long bits, long singles, long doubles, long triples) {
        Path file = Path.of(System.getProperty("scrubjay.reference"), "beam-logs", name);
        assumeTrue(Files.exists(file), "the reference beam logs are absent");
        BeamLog log = BeamLog.read(file);
        assertThat(log.rows()).isEqualTo(rows);
        assertThat(log.flippedBits()).isEqualTo(bits);
        ReplayResult hsiao = log.replay(Codes.parse("hsiao:32"));
        assertThat(Stream.of(1, 2, 3).map(flips -> hsiao.wordsByFlips().getOrDefault(flips, 0L)))
                .containsExactly(singles, doubles, triples);
        assertThat(hsiao.count(ErrorOutcome.CORRECTED)).isEqualTo(singles);
        assertThat(hsiao.count(ErrorOutcome.DETECTED, 2)).isEqualTo(doubles);
        assertThat(outcomes(log, "parity:32")).containsExactly(0L, singles + triples, 0L, doubles);
        assertThat(outcomes(log, "bch:32,t=3")).containsExactly(singles + doubles + triples, 0L, 0L, 0L);
    }

    @Test
    void flipsLandOnDataBitsWhereverTheCodeKeepsThem() throws IOException {
        // Data bits 0, 1 and 2 are at positions 3, 5 and 6: 3^5 blames position 6, and 3^5^6 is zero.
        assertThat(outcomes(log(8, "0x0,0x03,0x00,1"), "hamming:8")).containsExactly(0L, 0L, 1L, 0L);
        assertThat(outcomes(log(8, "0x0,0x07,0x00,1"), "hamming:8")).containsExactly(0L, 0L, 0L, 1L);
        assertThat(outcomes(log(8, "0x0,0xAA,0x55,1"), "tmr:8")).containsExactly(1L, 0L, 0L, 0L);
    }

    @Test
    void memoryIsRestoredBetweenCycles() throws IOException {
        BeamLog log = log(8, "0x4,0x03,0x00,1\n0x5,0x01,0x00,2\n0x4,0xFE,0xFF,3");
        assertThat(outcomes(log, "hsiao:32")).containsExactly(2L, 1L, 0L, 0L);
    }

    @Test
    void namesTheRowsOfAFailure() throws IOException {
        BeamLog log = log(8, "0x7,0x80,0x00,2\n0x8,0x01,0x00,1\n0x4,0x02,0x00,2");
        assertThat(log.replay(Codes.parse("hsiao:32")).firstFailures())
                .containsExactly(
                        new ReplayResult.Failure(2, 1, List.of(1, 31), List.of(2L, 4L), ErrorOutcome.DETECTED));
    }

    @ParameterizedTest
    @CsvSource({"sec-daec:32, 0", "'secded:32,overall=first', 0", "'rs:32,symbol=4,t=1', 0", "ip-daec:32, 10"})
    void singleFlipsAreCorrectedWithinTheGuarantee(String code, long beyond) throws IOException {
        // In the published IP-DAEC layout ten data bits are the top bits of cells: four levels, one more than it mends.
        String rows = IntStream.range(0, 32)
                .mapToObj(bit -> "0x1,0x" + Integer.toHexString(0x5A5A5A5A ^ (1 << bit)) + ",0x5A5A5A5A," + bit)
                .collect(Collectors.joining("\n"));
        assertThat(outcomes(log(32, rows), code)).containsExactly(32 - beyond, beyond, 0L, 0L);
    }

    @ParameterizedTest
    @CsvSource({"8,4", "8,13", "16,8", "9,32", "64,7", "64,64", "1,32", "36,128", "32,512"})
    void groupsFlipsAsPlainDivisionDoes(int deviceBits, int dataBits) throws IOException {
        Random random = new Random(3);
        Map<List<Long>, Integer> flipsOfWord = new HashMap<>();
        List<String> rows = new ArrayList<>();
        for (long cycle = 0; cycle < 3; cycle++) {
            for (long address = 0; address < 100; address += 1 + random.nextInt(3)) {
                long expected = random.nextLong() >>> -deviceBits;
                long flips = (random.nextLong() & random.nextLong() & random.nextLong()) >>> -deviceBits;
                rows.add(String.format(Locale.ROOT, "0x%x,0x%x,0x%x,%d", address, expected ^ flips, expected, cycle));
                for (int bit : BitSet.valueOf(new long[] {flips}).stream().toArray()) {
                    flipsOfWord.merge(List.of(cycle, (address * deviceBits + bit) / dataBits), 1, Integer::sum);
                }
            }
        }
        Collections.shuffle(rows, random);
        ReplayResult result = log(deviceBits, String.join("\n", rows)).replay(Codes.parse("parity:" + dataBits));
        assertThat(result.wordsByFlips())
                .isEqualTo(flipsOfWord.values().stream().collect(Collectors.groupingBy(n -> n, Collectors.counting())));
        assertThat(result.count(ErrorOutcome.DETECTED))
                .isEqualTo(flipsOfWord.values().stream().filter(n -> n % 2 == 1).count());
    }

    @Test
    void reachesTheHighestAddress() throws IOException {
        BeamLog log = log(8, "0xFFFFFFFFFF,0x80,0x00,1");
        assertThat(outcomes(log, "hsiao:8")).containsExactly(1L, 0L, 0L, 0L);
        assertThatThrownBy(() -> outcomes(log, "hamming:4")).hasMessageContaining("more than 2^40 words");
    }

    @Test
    void refusesACodeWithNoPlaceForADataBit() throws IOException {
        Code opaque = mock(Code.class, delegatesTo(Codes.parse("hsiao:8")));
        doNothing().when(opaque).extract(any(), any());
        BeamLog log = log(8, "0x0,0x01,0x00,1");
        assertThatThrownBy(() -> log.replay(opaque))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("systematic");
    }
}
