package dev.scrubjay.testkit.internal.code;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways to choose some positions of a codeword. */
public final class Combinations {
    private Combinations() {}

    /** Returns how many there are, roughly once that is over 2^53. */
    static double count(int width, int chosen) {
        double count = 1;
        for (int i = 0; i < chosen; i++) {
            count = count * (width - i) / (i + 1);
        }
        return count;
    }

    /** Returns each choice as rising positions, in lexicographic order, made as they are asked for. */
    public static Stream<int[]> of(int width, int chosen) {
        return Stream.iterate(
                IntStream.range(0, chosen).toArray(), bits -> bits[chosen - 1] < width, bits -> after(bits, width));
    }

    /** After the last choice comes one that ends past the width. */
    private static int[] after(int[] bits, int width) {
        int[] next = bits.clone();
        int moved = next.length - 1;
        while (moved > 0 && next[moved] == width - next.length + moved) {
            moved--;
        }
        next[moved]++;
        for (int i = moved + 1; i < next.length; i++) {
            next[i] = next[i - 1] + 1;
        }
        return next;
    }
}
