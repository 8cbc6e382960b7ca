package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.scrubjay.code.analysis.Analyzer;
import dev.scrubjay.code.analysis.ErrorClass;
import dev.scrubjay.code.analysis.ErrorCounts;
import dev.scrubjay.code.analysis.ErrorOutcome;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** BCH codes beyond 512 data bits or t = 4, against their definition. */
class LongBchTest {
    private final Random random = new Random(1);

    /** A binary word with the roots α to α^2t is a codeword, and the data fixes it. So this also pins the codewords. */
    @ParameterizedTest
    @CsvSource({
        "64,5,0x89,35",
        "1,80,0x11D,254",
        "513,1,0x409,10",
        "1500,12,0x805,132",
        "2048,16,0x1053,192",
        "4096,8,0x201B,104",
        "8192,40,0x4443,560",
        "16384,80,0x8003,1200"
    })
    void codewordsHaveTheirRoots(int width, int t, int polynomial, int checkBits) {
        Code code = Codes.parse("bch:" + width + ",t=" + t);
        assertThat(code.checkBits()).isEqualTo(checkBits);
        BigInteger data = new BigInteger(width, random).setBit(0);
        BigInteger codeword = Words.encode(code, data);
        assertThat(codeword.mod(BigInteger.ONE.shiftLeft(width))).isEqualTo(data);
        BigInteger coefficients = data.shiftLeft(checkBits).or(codeword.shiftRight(width));
        int m = 31 - Integer.numberOfLeadingZeros(polynomial);
        int[] powers = IntStream.iterate(1, x -> (x << 1) ^ (x >>> (m - 1)) * polynomial)
                .limit((1 << m) - 1)
                .toArray();
        for (int root = 1; root <= 2 * t; root++) {
            int value = 0;
            for (int i = 0; i < code.codewordBits(); i++) {
                value ^= coefficients.testBit(i) ? powers[i * root % powers.length] : 0;
            }
            assertThat(value).as("the value at α^%d", root).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,t=80",
                "7,t=5,extended=true",
                "64,t=6",
                "100,t=8,extended=true",
                "127,t=9",
                "513,t=1",
                "1013,t=1,extended=true",
                "600,t=2",
                "2048,t=16,extended=true",
                "4096,t=4",
                "4096,t=8",
                "4097,t=9,extended=true",
                "8192,t=40",
                "16383,t=79,extended=true",
                "16384,t=80"
            })
    void everyCountOfErrorsUpToTIsCorrectedAndCounted(String size) {
        Code code = Codes.parse("bch:" + size);
        int t = code.correctsSymbols();
        Decoder decoder = new Decoder(code);
        long[] read = code.newData();
        long[] corrected = code.newCodeword();
        for (int i = 0; i < 4 * (t + 1) + 60; i++) {
            int errors = i % (code.detectsSymbols() + 1);
            long[] data = Bits.random(random, code.dataBits());
            long[] codeword = Bits.toWord(Words.encode(code, Bits.toNumber(data)), code.codewordBits());
            // Every third word has its errors together at the end, among the check bits and the last of the data.
            int from = i % 3 == 0 ? Math.max(0, code.dataBits() - 3) : 0;
            long[] received = flipped(codeword, from, code.codewordBits(), errors);
            received[received.length - 1] |= -2L << (code.codewordBits() - 1);
            Status status = decoder.decode(received, read, corrected);
            assertThat(code.syndrome(received) == 0).isEqualTo(errors == 0);
            if (errors > t) {
                assertThat(status).isEqualTo(Status.UNCORRECTABLE);
                code.extract(received, data);
            } else {
                assertThat(status).isEqualTo(errors == 0 ? Status.CLEAN : Status.CORRECTED);
                assertThat(corrected).isEqualTo(codeword);
                assertThat(decoder.correctedBits()).isEqualTo(errors);
            }
            assertThat(read).isEqualTo(data);
        }
    }

    @Test
    void everyPositionIsCorrected() {
        Code code = Codes.parse("bch:4096,t=8,extended=true");
        assertThat(Analyzer.of(code).count(ErrorClass.parse("bits:1")).count(ErrorOutcome.CORRECTED))
                .isEqualTo(4096 + 104 + 1);
    }

    /** A random word is accepted as often as the spheres of radius t fill the space: the sum of C(n, i), over 2^r. */
    @ParameterizedTest
    @ValueSource(strings = {"1000,t=2", "2000,t=3", "970,t=5", "217,t=5", "207,t=6"})
    void randomWordsAreAcceptedOnlyWithinTOfACodeword(String size) {
        Code code = Codes.parse("bch:" + size);
        int t = code.correctsSymbols();
        int words = 30_000;
        Decoder decoder = new Decoder(code);
        long[] data = code.newData();
        long[] corrected = code.newCodeword();
        int accepted = 0;
        for (int i = 0; i < words; i++) {
            if (decoder.decode(Bits.random(random, code.codewordBits()), data, corrected) != Status.UNCORRECTABLE) {
                accepted++;
                assertThat(decoder.correctedBits()).isLessThanOrEqualTo(t);
            }
        }
        double p = (1 + Patterns.count(code.codewordBits(), 1, t)) / Math.scalb(1.0, code.checkBits());
        assertThat((double) accepted).isCloseTo(words * p, within(4 * Math.sqrt(words * p * (1 - p))));
    }

    @Test
    void aSyndromeWhosePiecesCancelIsStillNotZero() {
        Code code = Codes.parse("bch:4096,t=8");
        long[] word = code.newCodeword();
        Bits.flip(word, 4096 + 5);
        assertThat(code.syndrome(word)).isEqualTo(1 << 5);
        Bits.flip(word, 4096 + 64 + 5);
        assertThat(code.syndrome(word)).isEqualTo(1);
        assertThat(code.decode(word, code.newData())).isEqualTo(Status.CORRECTED);
    }

    @Test
    void threadsShareACode() {
        Code code = Codes.parse("bch:4096,t=24");
        ErrorCounts counts =
                Analyzer.of(code).withThreads(2).withSamples(40_000).count(ErrorClass.parse("bits:6"));
        assertThat(counts.count(ErrorOutcome.CORRECTED)).isEqualTo(40_000);
    }

    @Test
    void nothingIsAllocatedAfterAThreadsFirstCall() {
        Code code = Codes.parse("bch:8192,t=40");
        Decoder decoder = new Decoder(code);
        long[] data = code.newData();
        long[] corrected = code.newCodeword();
        long[][] words = IntStream.rangeClosed(0, 42)
                .mapToObj(errors -> flipped(code.newCodeword(), 0, code.codewordBits(), errors))
                .toArray(long[][]::new);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 3; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            for (long[] word : words) {
                decoder.decode(word, data, corrected);
            }
            least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    private long[] flipped(long[] codeword, int from, int to, int errors) {
        long[] word = codeword.clone();
        random.ints(from, to).distinct().limit(errors).forEach(position -> Bits.flip(word, position));
        return word;
    }
}
