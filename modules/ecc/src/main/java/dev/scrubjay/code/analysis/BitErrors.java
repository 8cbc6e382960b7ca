package dev.scrubjay.code.analysis;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;

/** The ways to flip exactly {@code weight} of {@code length} bits. */
record BitErrors(int length, int weight) {
    BigInteger size() {
        return choose(length, weight);
    }

    /** Tries {@code count} errors in colexicographic order, from the one of rank {@code first}. */
    void enumerate(Probe probe, long first, int count) {
        int[] positions = unrank(first);
        for (int done = 0; done < count; done++) {
            probe.flip(positions, weight);
            int i = 0;
            for (; i + 1 < weight && positions[i] + 1 == positions[i + 1]; i++) {
                positions[i] = i;
            }
            positions[i]++;
        }
    }

    /** Tries {@code count} uniform draws, each the head of a partial Fisher-Yates shuffle. */
    void sample(Probe probe, Random random, int count) {
        int[] positions = IntStream.range(0, length).toArray();
        for (int done = 0; done < count; done++) {
            for (int i = 0; i < weight; i++) {
                int j = i + random.nextInt(length - i);
                int drawn = positions[j];
                positions[j] = positions[i];
                positions[i] = drawn;
            }
            probe.flip(positions, weight);
        }
    }

    /** The rank of positions p1 < p2 < ... is the sum of C(pi, i). */
    private int[] unrank(long rank) {
        int[] positions = new int[weight];
        BigInteger rest = BigInteger.valueOf(rank);
        int position = length;
        for (int i = weight; i >= 1; i--) {
            BigInteger below;
            do {
                below = choose(--position, i);
            } while (below.compareTo(rest) > 0);
            positions[i - 1] = position;
            rest = rest.subtract(below);
        }
        return positions;
    }

    private static BigInteger choose(int n, int k) {
        BigInteger product = k > n ? BigInteger.ZERO : BigInteger.ONE;
        for (int i = 1; i <= Math.min(k, n - k); i++) {
            product = product.multiply(BigInteger.valueOf(n - i + 1L)).divide(BigInteger.valueOf(i));
        }
        return product;
    }
}
