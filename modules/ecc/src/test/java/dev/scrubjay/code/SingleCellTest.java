package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.analysis.Analyzer;
import dev.scrubjay.code.analysis.ErrorClass;
import dev.scrubjay.code.analysis.ErrorCounts;
import dev.scrubjay.code.analysis.ErrorOutcome;
import dev.scrubjay.code.internal.algebra.GaloisField;
import dev.scrubjay.code.internal.spread.SpreadShape;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.math.BigInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code scc} codes: their guarantee, and their sizes and silent errors against bounds that hold for any code. */
class SingleCellTest {
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            scc:1 3
            scc:32 13
            scc:64 24
            scc:94 34
            scc:64,cell=2 36
            scc:60,cell=4 17
            scc:64,cell=4 19
            """)
    void correctsEveryErrorOfACellInSoManyCells(String name, int cells) {
        Code code = Codes.parse(name);
        assertThat(code.codewordBits()).isEqualTo(cells * code.preferredBitsPerCell());
        assertCorrectsEveryCell(code);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void noLinearCodeHasFewerCellsButPerhapsAtTwoWidths(int cellBits) {
        for (int width = 1; width <= 512; width++) {
            int fewest = Bits.groups(width, cellBits) + 2;
            while (fewest > mostCells(fewest * cellBits - width, cellBits)) {
                fewest++;
            }
            boolean boundUnreached = cellBits == 4 && (width == 254 || width == 509);
            assertThat(SpreadShape.smallestFor(width, cellBits).cells())
                    .as("width %d", width)
                    .isEqualTo(fewest + (boundUnreached ? 1 : 0));
        }
    }

    /** Drake and Freeman's upper bound on the size of a partial spread. */
    private static int mostCells(int rows, int cellBits) {
        int q = 1 << cellBits;
        int rest = 1 << (rows % cellBits);
        int theta = (int) ((Math.sqrt(1 + 4.0 * q * (q - rest)) - (2 * q - 2 * rest + 1)) / 2);
        return ((1 << rows) - rest) / (q - 1) - (rest == 1 ? 0 : theta + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scc:8", "scc:16", "scc:32", "scc:32,cell=4"})
    void noCodeOfTheSizeMiscorrectsFewerPairsOfCells(String name) {
        Code code = Codes.parse(name);
        assertThat(silentPairs(code)).isEqualTo(fewestSilentPairs(code));
    }

    /** SELCC (DATE 2024) has, in GF(256), the columns α^185 to α^162, α^104 to α^81 and α^23 to α^0. */
    @Test
    void at64BitsItMiscorrectsFewerPairsThanThePublishedCode() {
        int[] columns = IntStream.of(185, 104, 23)
                .flatMap(top -> IntStream.range(0, 24).map(i -> top - i))
                .map(new GaloisField(8)::power)
                .toArray();
        long[] masks = new long[8];
        for (int bit = 0; bit < 64; bit++) {
            for (int row = 0; row < 8; row++) {
                masks[row] |= (columns[bit] >>> (7 - row) & 1L) << bit;
            }
        }
        Code published = Codes.fromMasks(64, masks);
        assertThat(published.guarantee()).isEqualTo("corrects 1 symbol of 3 bits");
        Code code = Codes.parse("scc:64");
        assertThat(silentPairs(code))
                .isLessThan(silentPairs(published))
                .isBetween(fewestSilentPairs(code), fewestSilentPairs(code) * 103 / 100);
    }

    /** A distance-3 MDS code has C(n, 3) (q - 1) words of weight 3, and each is a miscorrection in three ways. */
    @Test
    void pairsOfCellsAreCountedAndSampledAsTheWeightsOfAnMdsCodeSay() {
        Analyzer analyzer = Analyzer.of(Codes.parse("rs:200,symbol=4,t=1")).withBitsPerCell(4);
        assertThat(analyzer.count(ErrorClass.parse("cell:2")).patterns()).isEqualTo(53 * 52 / 2 * 15 * 15);
        Analyzer mds = Analyzer.of(Codes.parse("rs:52,symbol=4,t=1")).withBitsPerCell(4);
        assertThat(mds.count(ErrorClass.parse("cell:2")).count(ErrorOutcome.MISCORRECTED))
                .isEqualTo(3 * 455 * 15);
        assertThat(mds.count(ErrorClass.parse("cell:3")).count(ErrorOutcome.UNDETECTED))
                .isEqualTo(455 * 15);
        double p = 13.0 / 15;
        ErrorCounts sampled = mds.withExhaustiveUpTo(0).withSamples(40_000).count(ErrorClass.parse("cell:2"));
        assertThat(sampled.exhaustive()).isFalse();
        assertThat(sampled.share(ErrorOutcome.MISCORRECTED).p())
                .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / 40_000)));
    }

    @Test
    void warnsOfCellsThatLieAcrossItsOwn() {
        assertThat(Codes.parse("scc:32").warnings(3, LevelMap.GRAY)).isEmpty();
        assertThat(Codes.parse("scc:32,cell=4").warnings(2, LevelMap.BINARY)).isEmpty();
        assertThat(Codes.parse("scc:32").warnings(2, LevelMap.BINARY))
                .singleElement()
                .asString()
                .endsWith("use scc:32,cell=2");
    }

    /** A checksum that changes means that stored words and exported hardware no longer match. Never update one. */
    @ParameterizedTest
    @CsvSource({"2,67212871", "3,c33bd768", "4,2cd36e0a"})
    void commonWidthsNeverChange(int cellBits, String checksum) {
        assertThat(checksum(cellBits, IntStream.of(1, 8, 16, 32, 48, 64, 94, 128, 256, 512)))
                .isEqualTo(checksum);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"2,82a6f1cc", "3,7485def5", "4,f186f11e"})
    void everyWidthKeepsTheGuaranteeAndNeverChanges(int cellBits, String checksum) {
        assertThat(checksum(cellBits, IntStream.rangeClosed(1, 512))).isEqualTo(checksum);
    }

    private static String checksum(int cellBits, IntStream widths) {
        CRC32 sum = new CRC32();
        widths.forEach(width -> {
            Code code = Codes.parse("scc:" + width + ",cell=" + cellBits);
            assertCorrectsEveryCell(code);
            for (int bit = 0; bit < width; bit++) {
                sum.update(Words.encode(code, BigInteger.ONE.shiftLeft(bit)).toByteArray());
            }
        });
        return Long.toHexString(sum.getValue());
    }

    private static void assertCorrectsEveryCell(Code code) {
        int cellBits = code.preferredBitsPerCell();
        assertThat(Analyzer.of(code).count(ErrorClass.parse("cell")).count(ErrorOutcome.CORRECTED))
                .as(code.name())
                .isEqualTo((long) code.codewordBits() / cellBits * ((1 << cellBits) - 1));
    }

    private static long silentPairs(Code code) {
        ErrorCounts counts =
                Analyzer.of(code).withBitsPerCell(code.symbolBits()).count(ErrorClass.parse("cell:2"));
        return counts.count(ErrorOutcome.MISCORRECTED) + counts.count(ErrorOutcome.UNDETECTED);
    }

    /**
     * The bound of the MacWilliams identities. Let m be the number of cells on which a parity check other than zero
     * vanishes. The size fixes the sums of m and of m², the words of weight 3 follow from the sum of m³, and
     * m (m - k) (m - k - 1) is never negative for whole numbers.
     */
    private static long fewestSilentPairs(Code code) {
        int b = code.symbolBits();
        int r = code.checkBits();
        long n = code.codewordBits() / b;
        long q = 1L << b;
        long sum = n * ((1L << (r - b)) - 1);
        long squares = sum + n * (n - 1) * ((1L << (r - 2 * b)) - 1);
        long cubes = LongStream.range(0, n)
                .map(k -> (2 * k + 1) * squares - k * (k + 1) * sum)
                .max()
                .orElseThrow();
        long errors = n * (q - 1);
        long triples = errors * errors * errors
                + q * q * q * cubes
                - 3 * q * q * n * squares
                + 3 * q * n * n * sum
                - ((1L << r) - 1) * n * n * n;
        return (triples >> (r + 1)) - errors * (q - 2) / 2;
    }
}
