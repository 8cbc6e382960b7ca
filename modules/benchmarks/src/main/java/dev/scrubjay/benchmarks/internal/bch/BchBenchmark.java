package dev.scrubjay.benchmarks.internal.bch;

import dev.scrubjay.benchmarks.internal.Timing;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Status;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Long BCH codes on random words. There are enough of them that the processor cannot learn their branches. */
public class BchBenchmark extends Timing {
    static final int SECTORS = 256;

    @Param({"bch:4096,t=8", "bch:8192,t=40"})
    public String name = "";

    @Param
    public Work work = Work.ENCODE;

    private Code code = Codes.parse("none:1");
    private long[][] words = {};
    private long[] output = {};

    /** What is timed. */
    public enum Work {
        ENCODE("encode"),
        CLEAN("clean decode"),
        HALF_T("decode, t/2 errors"),
        T("decode, t errors"),
        TOO_MANY("decode, t + 1 errors");

        final String title;

        Work(String title) {
            this.title = title;
        }

        int errors(int t) {
            return switch (this) {
                case ENCODE, CLEAN -> 0;
                case HALF_T -> t / 2;
                case T -> t;
                case TOO_MANY -> t + 1;
            };
        }
    }

    public BchBenchmark() {}

    /** Returns seeded codewords with so many flipped bits each. */
    static long[][] words(Code code, int errors) {
        SplittableRandom random = new SplittableRandom(errors);
        long[][] words = new long[SECTORS][];
        for (int i = 0; i < SECTORS; i++) {
            long[] word = code.newCodeword();
            code.encode(Bits.random(random, code.dataBits()), word);
            random.ints(0, code.codewordBits()).distinct().limit(errors).forEach(bit -> Bits.flip(word, bit));
            words[i] = word;
        }
        return words;
    }

    @Setup
    public void prepare() {
        code = Codes.parse(name);
        words = words(code, work.errors(code.correctsSymbols()));
        output = code.newCodeword();
    }

    @Benchmark
    @OperationsPerInvocation(SECTORS)
    public long run() {
        long sum = 0;
        for (long[] word : words) {
            if (work == Work.ENCODE) {
                // The data is the low bits of a codeword.
                code.encode(word, output);
                sum += output[output.length - 1];
            } else {
                sum += code.decode(word, output) == Status.UNCORRECTABLE ? 1 : output[0];
            }
        }
        return sum;
    }
}
