package dev.scrubjay.code.analysis;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.Random;

/** Puts errors into codewords of random data, decodes them and counts the outcomes. For one thread. */
final class Probe {
    private static final int WORDS = 16;

    final long[] counts = new long[ErrorOutcome.values().length];

    private final Code code;
    private final long[][] data = new long[WORDS][];
    private final long[][] codewords = new long[WORDS][];
    private final long[] received;
    private final long[] read;
    private int turn;

    Probe(Code code, Random random) {
        this.code = code;
        received = code.newCodeword();
        read = code.newData();
        for (int i = 0; i < WORDS; i++) {
            data[i] = Bits.random(random, code.dataBits());
            codewords[i] = code.newCodeword();
            code.encode(data[i], codewords[i]);
        }
    }

    /** Flips the first {@code count} of these positions, in the next of its own words. */
    void flip(int[] positions, int count) {
        turn = (turn + 1) % WORDS;
        flip(data[turn], codewords[turn], positions, count);
    }

    /** Flips the first {@code count} of these positions. Those past the codeword are spare bits of its last cell. */
    @SuppressWarnings("EnumOrdinal")
    void flip(long[] written, long[] codeword, int[] positions, int count) {
        System.arraycopy(codeword, 0, received, 0, received.length);
        int length = code.codewordBits();
        for (int i = 0; i < count; i++) {
            if (positions[i] < length) {
                Bits.flip(received, positions[i]);
            }
        }
        Status verdict = code.decode(received, read);
        counts[ErrorOutcome.of(verdict, Arrays.equals(read, written)).ordinal()]++;
    }
}
