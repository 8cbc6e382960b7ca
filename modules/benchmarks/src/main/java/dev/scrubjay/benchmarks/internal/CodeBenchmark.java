package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Status;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Codes alone, on random data. Each pass returns a sum over all its output, so that none can be dropped. */
public class CodeBenchmark extends Timing {
    private final Code hsiao = Codes.parse("hsiao:64");
    private final Code secded = Codes.parse("secded:64");
    private final Code bch = Codes.parse("bch:64,t=2");
    private final long[] values = new SplittableRandom(1).longs(WORDS).toArray();
    private final long[] clean = codewords(hsiao, 0);
    private final long[] cleanPositional = codewords(secded, 0);
    private final long[] twoErrors = codewords(bch, 2);
    private final long[] data = new long[1];
    private final long[] codeword = new long[2];

    public CodeBenchmark() {}

    private long[] codewords(Code code, int errors) {
        SplittableRandom random = new SplittableRandom(2);
        long[] all = new long[2 * WORDS];
        for (int i = 0; i < WORDS; i++) {
            long[] word = code.newCodeword();
            code.encode(new long[] {values[i]}, word);
            random.ints(0, code.codewordBits()).distinct().limit(errors).forEach(bit -> word[bit >>> 6] ^= 1L << bit);
            System.arraycopy(word, 0, all, 2 * i, 2);
        }
        return all;
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public long encode() {
        return encodeAll(hsiao);
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public long encodePositional() {
        return encodeAll(secded);
    }

    private long encodeAll(Code code) {
        long sum = 0;
        for (long value : values) {
            data[0] = value;
            code.encode(data, codeword);
            sum += codeword[0] ^ codeword[1];
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public long decodeClean() {
        return decodeAll(hsiao, clean, Status.CLEAN);
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public long decodeCleanPositional() {
        return decodeAll(secded, cleanPositional, Status.CLEAN);
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public long decodeTwoErrors() {
        return decodeAll(bch, twoErrors, Status.CORRECTED);
    }

    private long decodeAll(Code code, long[] words, Status expected) {
        long sum = 0;
        for (int i = 0; i < words.length; i += 2) {
            codeword[0] = words[i];
            codeword[1] = words[i + 1];
            if (code.decode(codeword, data) != expected) {
                throw new IllegalStateException("word " + i / 2 + " is not " + expected);
            }
            sum += data[0];
        }
        return sum;
    }
}
