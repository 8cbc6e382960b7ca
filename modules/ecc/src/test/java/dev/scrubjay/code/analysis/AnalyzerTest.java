package dev.scrubjay.code.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Mutations;
import dev.scrubjay.code.Words;
import dev.scrubjay.ecc.internal.spi.Bits;
import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.input.InputException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzerTest {
    private static List<Long> outcomes(ErrorCounts counts) {
        return Arrays.stream(ErrorOutcome.values()).map(counts::count).toList();
    }

    /**
     * From weight enumerators. An error of weight w is undetected A(w) times, and miscorrected when it lies within t of
     * a codeword. (7,4): A3 = A4 = 7. (16,11): A4 = 140. (15,7): A5 = 18, A6 = 30. (64,57): A4 = 10416.
     */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            hamming:4 bits:2 0 0 21 0
            hamming:4,parity=odd bits:3 0 0 28 7
            hamming:4 bits:7 0 0 0 1
            secded:11 bits:3 0 0 560 0
            secded:11,parity=odd bits:4 0 1680 0 140
            hsiao:57 bits:4 0 624960 0 10416
            bch:7,t=2 bits:3 0 275 180 0
            bch:7,t=2 bits:4 0 825 540 0
            tmr:8 bits:2 252 0 24 0
            tmr:8 bits:3 1512 0 504 8
            parity:32 bits:2 0 0 0 528
            none:32 adjacent:3 0 0 0 30
            secded:32 adjacent:2 0 38 0 0
            sec-daec:64 adjacent:2 71 0 0 0
            ip-daec:32 cell 87 11 0 0
            ip-daec:32 bits:1 31 11 0 0
            ip-daec:32 magnitude:3 450 0 0 0
            ip-daec-packed:32 magnitude:3 468 0 0 0
            ip-daec-packed:32 magnitude:4 468 104 0 0
            """)
    void countsAgreeWithTheory(
            String code, String errors, long corrected, long detected, long miscorrected, long undetected) {
        ErrorCounts counts = Analyzer.of(Codes.parse(code)).count(ErrorClass.parse(errors));
        assertThat(outcomes(counts)).containsExactly(corrected, detected, miscorrected, undetected);
        assertThat(counts.exhaustive()).isTrue();
        assertThat(counts.classSize()).isEqualTo(BigInteger.valueOf(counts.patterns()));
    }

    @Test
    void golaysCodeFromMasksIsPerfectWith253WordsOfWeight7() {
        long[] masks = new long[11];
        for (int bit = 0, remainder = 0xAE3 ^ 0x800;
                bit < 12;
                bit++, remainder = (remainder << 1) ^ (remainder >>> 10) * 0xAE3) {
            for (int row = 0; row < 11; row++) {
                masks[row] |= (long) (remainder >>> row & 1) << bit;
            }
        }
        Analyzer golay = Analyzer.of(Codes.fromMasks(12, masks));
        assertThat(outcomes(golay.count(ErrorClass.parse("bits:3")))).containsExactly(1771L, 0L, 0L, 0L);
        assertThat(outcomes(golay.count(ErrorClass.parse("bits:7")))).containsExactly(0L, 0L, 245_157L - 253, 253L);
    }

    @Test
    void aShortenedCodeMiscorrectsFourTriplesForEachWordOfWeightFour() {
        // A word of weight 4 is three ways two pairs of columns with the same sum.
        Code code = Codes.parse("opentitan:64");
        long[] columns = IntStream.range(0, 72)
                .mapToLong(at -> code.syndrome(Bits.toWord(BigInteger.ONE.shiftLeft(at), 72)))
                .toArray();
        long[] pairs = new long[256];
        long matches = 0;
        for (int a = 0; a < 72; a++) {
            for (int b = 0; b < a; b++) {
                matches += pairs[(int) (columns[a] ^ columns[b])]++;
            }
        }
        long miscorrected = 4 * matches / 3;
        ErrorClass triples = ErrorClass.parse("bits:3");
        assertThat(outcomes(Analyzer.of(code).count(triples)))
                .containsExactly(0L, 59_640 - miscorrected, miscorrected, 0L);
        // As built, nothing odd is flagged. Even three check bits spoil the data, as every column of weight 3 is in
        // use.
        assertThat(outcomes(Analyzer.of(Codes.parse("opentitan:64,unmatched=corrected"))
                        .count(triples)))
                .containsExactly(0L, 0L, 59_640L, 0L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            secded:8,parity=odd 3 BINARY 2
            ip-daec:7 3 GRAY 3
            ip-daec-packed:5 4 BINARY 15
            tmr:2 4 GRAY 2
            masks:4,rows=0xb/0xd/0xe,invert=0x5 2 BINARY 1
            """)
    void movesAgreeWithTryingEveryDataWord(String name, int cellBits, LevelMap map, int most) {
        Code code = Codes.parse(name);
        Map<List<Integer>, ErrorOutcome> moves = new HashMap<>();
        for (long value = 0; value < 1 << code.dataBits(); value++) {
            BigInteger data = BigInteger.valueOf(value);
            long codeword = Words.encode(code, data).longValue();
            for (int at = 0; at < code.codewordBits(); at += cellBits) {
                int bits = (int) (codeword >>> at) % (1 << cellBits);
                int from = map.levelOf(bits);
                for (int to = Math.max(0, from - most); to <= Math.min(from + most, (1 << cellBits) - 1); to++) {
                    Words.Read read =
                            Words.decode(code, BigInteger.valueOf(codeword ^ (long) (bits ^ map.bitsOf(to)) << at));
                    ErrorOutcome outcome =
                            ErrorOutcome.of(read.status(), read.data().equals(data));
                    if (to != from) {
                        assertThat(moves.put(List.of(at, from, to), outcome)).isIn(null, outcome);
                    }
                }
            }
        }
        ErrorCounts counts = Analyzer.of(code)
                .withBitsPerCell(cellBits)
                .withLevelMap(map)
                .count(new ErrorClass(ErrorClass.Kind.MAGNITUDE, most));
        for (ErrorOutcome outcome : ErrorOutcome.values()) {
            assertThat(counts.count(outcome)).isEqualTo(Collections.frequency(moves.values(), outcome));
        }
    }

    @Test
    void samplesEstimateTheExactShareOnAnyNumberOfThreads() {
        int samples = 200_000;
        Analyzer sampler =
                Analyzer.of(Codes.parse("hsiao:57")).withExhaustiveUpTo(1000).withSamples(samples);
        ErrorClass errors = ErrorClass.parse("bits:4");
        ErrorCounts counts = sampler.withThreads(1).count(errors);
        double exact = 10_416.0 / 635_376;
        double sigma = Math.sqrt(exact * (1 - exact) / samples);
        assertThat(counts.exhaustive()).isFalse();
        assertThat(counts.patterns()).isEqualTo(samples);
        assertThat(counts.classSize()).isEqualTo(635_376);
        assertThat(counts.share(ErrorOutcome.UNDETECTED).p()).isCloseTo(exact, within(4 * sigma));
        assertThat(outcomes(sampler.withThreads(5).count(errors))).isEqualTo(outcomes(counts));
        assertThat(outcomes(sampler.withSeed(2).count(errors))).isNotEqualTo(outcomes(counts));
    }

    @Test
    void intervalsAreWilsons() {
        // The ends solve (p - x)^2 = z^2 x (1 - x) / n; at p = 0 that is x = z^2 / (n + z^2).
        ErrorCounts counts = new ErrorCounts(BigInteger.TEN.pow(9), false, new long[] {81, 182, 0, 0});
        Estimate share = counts.share(ErrorOutcome.CORRECTED);
        for (double end : new double[] {share.low(), share.high()}) {
            assertThat(Math.abs(81.0 / 263 - end) / Math.sqrt(end * (1 - end) / 263))
                    .isCloseTo(1.96, within(1e-4));
        }
        assertThat(share.low()).isLessThan(share.high());
        assertThat(counts.share(ErrorOutcome.UNDETECTED).low()).isZero();
        assertThat(counts.share(ErrorOutcome.UNDETECTED).high()).isCloseTo(3.8415 / 266.8415, within(1e-6));
    }

    @Test
    void impossibleClassesAreRefused() {
        assertThatThrownBy(() -> Analyzer.of(Codes.parse("hamming:4")).count(ErrorClass.parse("bits:8")))
                .hasMessageContaining("use at most 7");
        for (String text : List.of("bits", "bits:0", "cell:0", "burst:2", "")) {
            assertThatThrownBy(() -> ErrorClass.parse(text)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void anyTextGivesAClassOrARefusal() {
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            String text = Mutations.of(
                    List.of("bits:2", "cell", "magnitude:3").get(i % 3),
                    List.of(":", "9", "0", "-", "e", " ", "."),
                    random);
            Mutations.unlessRefused(() -> ErrorClass.parse(text))
                    .ifPresent(read ->
                            assertThat(ErrorClass.parse(read.toString())).isEqualTo(read));
        }
    }
}
