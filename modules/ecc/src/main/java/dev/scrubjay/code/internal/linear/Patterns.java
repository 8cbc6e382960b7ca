package dev.scrubjay.code.internal.linear;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets of errors that a code may correct. A pattern lists the positions that flip, in rising order. */
public final class Patterns {
    private Patterns() {}

    /** Returns every flip of 1 to {@code most} of {@code length} bits. */
    public static List<int[]> bits(int length, int most) {
        return symbols(length, 1, most);
    }

    /** Returns every flip of 1 to {@code most} neighbouring bits. */
    public static List<int[]> adjacent(int length, int most) {
        List<int[]> patterns = new ArrayList<>();
        for (int run = 1; run <= most; run++) {
            for (int from = 0; from + run <= length; from++) {
                patterns.add(ParityCheck.range(from, from + run));
            }
        }
        return patterns;
    }

    /** Returns every error in 1 to {@code most} symbols of {@code size} bits. The last symbol may be short. */
    public static List<int[]> symbols(int length, int size, int most) {
        List<int[]> patterns = new ArrayList<>();
        extend(new int[0], 0, length, size, most, patterns);
        return patterns;
    }

    /** Returns at most how many patterns {@link #symbols} gives; exactly, if no symbol is short. */
    public static double count(int length, int size, int most) {
        double sum = 0;
        double term = 1;
        for (int wrong = 1; wrong <= most; wrong++) {
            term = term * (Bits.groups(length, size) - wrong + 1) * ((1 << size) - 1) / wrong;
            sum += term;
        }
        return sum;
    }

    /** Returns the patterns that touch no unused position. */
    public static List<int[]> usedIn(ParityCheck matrix, List<int[]> patterns) {
        return patterns.stream()
                .filter(pattern -> Arrays.stream(pattern).allMatch(position -> matrix.column(position) != 0))
                .toList();
    }

    private static void extend(int[] stem, int from, int length, int size, int most, List<int[]> patterns) {
        for (int start = from; most > 0 && start < length; start += size) {
            for (int value = 1; value < 1 << Math.min(size, length - start); value++) {
                int[] pattern = Arrays.copyOf(stem, stem.length + Integer.bitCount(value));
                int next = stem.length;
                for (int rest = value; rest != 0; rest &= rest - 1) {
                    pattern[next++] = start + Integer.numberOfTrailingZeros(rest);
                }
                patterns.add(pattern);
                extend(pattern, start + size, length, size, most - 1, patterns);
            }
        }
    }
}
