package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Textbook examples of Hamming and SEC-DED, and the figures of a report on Liu, Reviriego and Lombardi's IP-DAEC. */
class WorkedExamplesTest {
    private static final Code IP_DAEC = Codes.parse("ip-daec:32");
    private static final BigInteger DATA = BigInteger.valueOf(0xFFFFFFFBL);

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            hamming:4 1101 1100110 1100010 3
            hamming:4 1111 1111111 1111110 1
            hamming:8 00100011 001010011100 001010011101 1
            hamming:8 00100011 001010011100 001010001100 5
            secded:8 00100011 1001010011100 0001010011100 16
            secded:11,parity=odd 01010101010 0010101001011001 0010100001011001 26
            secded:11,overall=first 01010101010 0101010110100101 0101010110101101 19
            """)
    void textbookVectors(String name, String data, String codeword, String received, long syndrome) {
        Code code = Codes.parse(name);
        BigInteger value = new BigInteger(data, 2);
        assertThat(code.codewordBits()).isEqualTo(codeword.length());
        assertThat(Words.encode(code, value)).isEqualTo(new BigInteger(codeword, 2));
        assertThat(Words.decode(code, new BigInteger(codeword, 2))).isEqualTo(new Words.Read(value, Status.CLEAN));
        assertThat(Words.decode(code, new BigInteger(received, 2))).isEqualTo(new Words.Read(value, Status.CORRECTED));
        // The position, under a 16 for bad overall parity.
        assertThat(code.syndrome(new long[] {Long.parseLong(received, 2)})).isEqualTo(syndrome);
    }

    @Test
    void aSyndromePastTheEndOfAShortenedCodeIsUncorrectable() {
        // Positions 5 and 8 point to 13 of 12; positions 1, 4 and 8 do so with bad overall parity.
        assertThat(Words.decode(Codes.parse("hamming:8"), BigInteger.valueOf(0b1001_0000)))
                .isEqualTo(new Words.Read(BigInteger.TWO, Status.UNCORRECTABLE));
        BigInteger three = BigInteger.valueOf(0b1000_1001);
        assertThat(Words.decode(Codes.parse("secded:8"), three).status()).isEqualTo(Status.UNCORRECTABLE);
        assertThat(Words.decode(Codes.parse("secded:8,unmatched=corrected"), three)
                        .status())
                .isEqualTo(Status.CORRECTED);
    }

    @Test
    void ipDaecEncodesThePublishedExample() {
        BigInteger codeword = Words.encode(IP_DAEC, DATA);
        assertThat(locators(codeword)).isEqualTo("110101");
        // From the top: cells 13, 12 and 11 as (unused, P6, P5) and so on, then IP.
        assertThat(codeword)
                .isEqualTo(BigInteger.valueOf(0b010_010_011_1L << 32).or(DATA));
        assertThat(List.of(IP_DAEC.codewordBits(), IP_DAEC.checkBits(), IP_DAEC.preferredBitsPerCell()))
                .containsExactly(42, 7, 3);
    }

    @Test
    void ipDaecHasThePublishedSyndromeForBothLowBitsOfEachCell() {
        assertThat(IntStream.range(0, 11)
                        .mapToObj(cell -> locators(Words.encode(IP_DAEC, BigInteger.valueOf(3L << 3 * cell)))))
                .containsExactly(
                        "101111", "011011", "110111", "011111", "100111", "000111", "110101", "101101", "000101",
                        "011101", "001001");
    }

    @Test
    void ipDaecHandlesEveryPatternInAll14Cells() {
        BigInteger codeword = Words.encode(IP_DAEC, DATA);
        List<Status> dataOnly = new ArrayList<>();
        for (int cell = 0; cell < 14; cell++) {
            for (long pattern = 1; pattern < 8; pattern++) {
                long error = pattern << 3 * cell;
                Words.Read expected = new Words.Read(DATA, Status.CORRECTED);
                if (pattern == 4) {
                    expected = cell > 10
                            ? new Words.Read(DATA, Status.CLEAN)
                            : new Words.Read(DATA.xor(BigInteger.valueOf(error & 0xFFFFFFFFL)), Status.UNCORRECTABLE);
                }
                Words.Read read = Words.decode(IP_DAEC, codeword.xor(BigInteger.valueOf(error)));
                assertThat(read).as("cell %d pattern %d", cell, pattern).isEqualTo(expected);
                if (error >>> 32 == 0) {
                    dataOnly.add(read.status());
                }
            }
        }
        assertThat(dataOnly).hasSize(73).filteredOn(Status.CORRECTED::equals).hasSize(63);
    }

    private static String locators(BigInteger codeword) {
        return IntStream.of(33, 34, 36, 37, 39, 40)
                .mapToObj(at -> codeword.testBit(at) ? "1" : "0")
                .collect(Collectors.joining());
    }
}
