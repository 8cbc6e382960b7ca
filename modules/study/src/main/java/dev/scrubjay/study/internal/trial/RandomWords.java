package dev.scrubjay.study.internal.trial;

import dev.scrubjay.workload.Access;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/** What a study's host writes. */
public final class RandomWords {
    private RandomWords() {}

    public static long[] fill(long[] data, int dataBits, RandomGenerator random) {
        for (int i = 0; i < data.length; i++) {
            data[i] = random.nextLong();
        }
        data[data.length - 1] &= -1L >>> -dataBits;
        return data;
    }

    /** Returns the bits that a partial write selects. */
    public static long[] mask(Access access, int dataBits) {
        BitSet selected = new BitSet();
        selected.set(Math.min(access.fromBit(), dataBits), Math.min(access.toBit(), dataBits));
        return Arrays.copyOf(selected.toLongArray(), (dataBits + 63) >>> 6);
    }
}
