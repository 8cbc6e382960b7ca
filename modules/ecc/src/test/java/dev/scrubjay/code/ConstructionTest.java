package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.code.internal.algebra.GaloisField;
import dev.scrubjay.code.internal.algebra.ReedSolomon;
import dev.scrubjay.code.internal.bch.Bch;
import dev.scrubjay.code.internal.bch.BchCorrector;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrices themselves: published sizes and polynomials, and checksums that hold them still between releases. */
class ConstructionTest {
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            hamming:1 2 3
            hamming:4 3 7
            hamming:5 4 9
            hamming:502 9 511
            hamming:503 10 513
            secded:64 8 72
            hsiao:16 6 22
            hsiao:57 7 64
            hsiao:512 11 523
            sec-daec:22 6 28
            sec-daec:32 7 39
            sec-daec:64 8 72
            ip-daec:64 8 75
            ip-daec-packed:32 7 39
            ip-daec-packed:64 8 72
            bch:32,t=2 12 44
            bch:64,t=2,extended=true 15 79
            bch:512,t=4 40 552
            rs:32,symbol=3,t=1 9 42
            rs:21,symbol=3,t=1 6 27
            rs:64,symbol=3,t=1 9 75
            rs:128,symbol=8,t=1 16 144
            tmr:64 128 192
            """)
    void sizes(String name, int checkBits, int codewordBits) {
        Code code = Codes.parse(name);
        assertThat(List.of(code.name(), code.checkBits(), code.codewordBits()))
                .containsExactly(name, checkBits, codewordBits);
    }

    @Test
    void packedIpDaecTakesTheFewestCellsThatItsSyndromesAllow() {
        // The most disjoint lines in binary spaces of dimension 4 to 10: (2^r - 1) / 3, or (2^r - 5) / 3 for odd r.
        int[] lines = {5, 9, 21, 41, 85, 169, 341};
        for (int width = 1; width <= 512; width += width < 130 ? 1 : 5) {
            int bits = width;
            int fewest = IntStream.rangeClosed(4, 10)
                    .filter(r -> bits + r + 1 <= 3 * lines[r - 4])
                    .map(r -> (bits + r + 3) / 3)
                    .min()
                    .orElseThrow();
            assertThat(Codes.parse("ip-daec-packed:" + width).codewordBits())
                    .as("width %d", width)
                    .isEqualTo(3 * fewest);
        }
    }

    @Test
    void hsiaoHasOddColumnsTheFewestOnesAndBalancedRows() {
        for (int width = 1; width <= 512; width++) {
            ParityCheck matrix = ((LinearCode) Codes.parse("hsiao:" + width)).matrix();
            int rows = matrix.checkBits();
            assertThat(1 << (rows - 2))
                    .as("one row fewer has too few odd columns")
                    .isLessThan(width + rows - 1);
            int[] lightest = IntStream.range(0, 1 << rows)
                    .map(Integer::bitCount)
                    .filter(w -> w % 2 == 1)
                    .sorted()
                    .limit(width + rows)
                    .toArray();
            assertThat(IntStream.range(0, width + rows)
                            .map(at -> Long.bitCount(matrix.column(at)))
                            .sorted()
                            .toArray())
                    .isEqualTo(lightest);
            int[] ones = IntStream.range(0, rows)
                    .map(row -> matrix.row(row).length)
                    .sorted()
                    .toArray();
            assertThat(ones[rows - 1] - ones[0]).isLessThanOrEqualTo(1);
        }
    }

    /** The standard generators of primitive BCH codes, in octal. Data 1 is x^r, whose check bits are the generator's rest. */
    @ParameterizedTest
    @CsvSource({
        "4,1,13",
        "7,2,721",
        "5,3,2467",
        "21,2,3551",
        "16,3,107657",
        "51,2,12471",
        "39,4,166623567",
        "113,2,41567",
        "239,2,267543"
    })
    void bchHasTheStandardGenerators(int width, int t, String octal) {
        Code code = Codes.parse("bch:" + width + ",t=" + t);
        assertThat(Words.encode(code, BigInteger.ONE)
                        .shiftRight(width)
                        .setBit(code.checkBits())
                        .toString(8))
                .isEqualTo(octal);
    }

    @ParameterizedTest
    @CsvSource({"9,3,2,0xB", "36,4,3,0x13", "64,8,2,0x11D", "512,8,4,0x11D"})
    void reedSolomonCodewordsHaveTheirRoots(int width, int size, int t, int polynomial) {
        BigInteger data = new BigInteger(width, new Random(1));
        BigInteger check = Words.encode(Codes.parse("rs:" + width + ",symbol=" + size + ",t=" + t), data)
                .shiftRight(width);
        BigInteger coefficients = data.shiftLeft(2 * t * size).or(check);
        for (int root = 1; root <= 2 * t; root++) {
            int value = 0;
            for (int i = width / size + 2 * t - 1; i >= 0; i--) {
                for (int shifts = 0; shifts < root; shifts++) {
                    value = (value << 1) ^ (value >>> (size - 1)) * polynomial;
                }
                value ^= coefficients.shiftRight(i * size).intValue() & ((1 << size) - 1);
            }
            assertThat(value).isZero();
        }
    }

    @Test
    void everyFieldPolynomialIsPrimitive() {
        for (int bits = 2; bits <= GaloisField.MAX_BITS; bits++) {
            BitSet seen = new BitSet();
            IntStream.range(0, (1 << bits) - 1)
                    .map(new GaloisField(bits)::power)
                    .forEach(seen::set);
            assertThat(seen.cardinality()).isEqualTo((1 << bits) - 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"20,2,false", "20,2,true", "9,3,true", "1,4,false"})
    void theAlgebraicBchDecoderAgreesWithATableOnEverySyndrome(int width, int t, boolean extended) {
        Bch bch = Bch.of(width, t, extended);
        agree(bch.matrix(), new BchCorrector(bch), Patterns.bits(bch.matrix().codewordBits(), t));
    }

    @ParameterizedTest
    @CsvSource({"9,3,2", "7,3,2", "2,3,3", "22,4,2", "20,7,1"})
    void theAlgebraicReedSolomonDecoderAgreesWithATableOnEverySyndrome(int width, int size, int t) {
        ReedSolomon code = new ReedSolomon(new GaloisField(size), width, t);
        ParityCheck matrix = code.matrix();
        agree(matrix, code, Patterns.usedIn(matrix, Patterns.symbols(matrix.codewordBits(), size, t)));
    }

    private static void agree(ParityCheck matrix, Corrector algebraic, List<int[]> patterns) {
        SyndromeTable table = new SyndromeTable(matrix, patterns, 0);
        assertThat(LongStream.range(1, 1L << matrix.checkBits())
                        .filter(syndrome -> {
                            long[] one = new long[1];
                            long[] other = new long[1];
                            return table.correct(syndrome, one) != algebraic.correct(syndrome, other)
                                    || one[0] != other[0];
                        })
                        .limit(5)
                        .toArray())
                .isEmpty();
    }

    /** A checksum that changes means that stored words and exported hardware no longer match. Never update one. */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            parity:K ca3a1acc
            tmr:K da8841db
            hamming:K 17660343
            secded:K 2a2173e3
            hsiao:K 4d3a9c7e
            sec-daec:K 5800ed67
            ip-daec:K 3c9eab47
            ip-daec-packed:K c2f5ca2c
            bch:K,t=1,extended=true 5099f977
            bch:K,t=3 3bfbed5b
            bch:K,t=4 c18a9c2a
            rs:K,symbol=3,t=1 688b329a
            rs:K,symbol=8,t=2 b33cee04
            rs:K,symbol=13,t=1 77bddc6a
            """)
    void constructionsNeverChange(String form, String checksum) {
        CRC32 sum = new CRC32();
        for (int width : new int[] {1, 2, 3, 8, 16, 22, 31, 32, 33, 48, 57, 64, 65, 100, 128, 256, 500, 512}) {
            Code code = Codes.parse(form.replace("K", String.valueOf(width)));
            for (int bit = 0; bit < width; bit++) {
                sum.update(Words.encode(code, BigInteger.ONE.shiftLeft(bit)).toByteArray());
            }
        }
        assertThat(form + " " + Long.toHexString(sum.getValue())).isEqualTo(form + " " + checksum);
    }
}
