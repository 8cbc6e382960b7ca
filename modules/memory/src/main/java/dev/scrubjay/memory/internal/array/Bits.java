package dev.scrubjay.memory.internal.array;

import dev.scrubjay.memory.internal.spi.random.RandomStream;

/** Fields of words that are held in arrays of longs. */
public final class Bits {
    private Bits() {}

    /** Returns a field of up to 8 bits, which may lie across two elements. */
    public static int get(long[] word, int at, int width) {
        int limb = at >>> 6;
        long bits = word[limb] >>> at;
        if ((at & 63) + width > 64) {
            bits |= word[limb + 1] << -at;
        }
        return (int) bits & ((1 << width) - 1);
    }

    /** XORs a value into a field of up to 8 bits. */
    public static void xor(long[] word, int at, int width, long value) {
        int limb = at >>> 6;
        word[limb] ^= value << at;
        if ((at & 63) + width > 64) {
            word[limb + 1] ^= value >>> -at;
        }
    }

    /** Fills a word of some width from a seed. */
    public static void fillRandom(long[] word, int bits, long seed, long address) {
        int last = (bits - 1) >>> 6;
        for (int i = 0; i < last; i++) {
            word[i] = RandomStream.at(seed, address * (last + 1) + i);
        }
        word[last] = RandomStream.at(seed, address * (last + 1) + last) & (-1L >>> -bits);
    }

    /** Replaces the bits of {@code word} that {@code mask} selects. */
    public static void merge(long[] word, long[] data, long[] mask) {
        for (int i = 0; i < word.length; i++) {
            word[i] ^= (word[i] ^ data[i]) & mask[i];
        }
    }
}
