package dev.scrubjay.code.analysis;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;

/** The ways to spoil exactly {@code weight} of {@code length} symbols, each of {@code symbolBits} bits. */
record SymbolErrors(int length, int symbolBits, int weight) {
    /** Returns the number of ways to spoil one symbol. */
    private int patterns() {
        return (1 << symbolBits) - 1;
    }

    BigInteger size() {
        return choose(length, weight).multiply(BigInteger.valueOf(patterns()).pow(weight));
    }

    /**
     * Tries {@code count} errors from the one of rank {@code first}: the sets of symbols in colexicographic order, and
     * for each set all its patterns, as an odometer counts.
     */
    void enumerate(Probe probe, long first, int count) {
        int[] patterns = new int[weight];
        long rank = first;
        for (int i = 0; i < weight; i++, rank /= patterns()) {
            patterns[i] = 1 + (int) (rank % patterns());
        }
        int[] symbols = unrank(rank);
        int[] positions = new int[weight * symbolBits];
        for (int done = 0; done < count; done++) {
            flip(probe, symbols, patterns, positions);
            if (!advance(patterns)) {
                int i = 0;
                for (; i + 1 < weight && symbols[i] + 1 == symbols[i + 1]; i++) {
                    symbols[i] = i;
                }
                symbols[i]++;
            }
        }
    }

    /** Steps to the next patterns, or returns false where they start again. */
    private boolean advance(int[] patterns) {
        for (int i = 0; i < weight; i++) {
            if (patterns[i] < patterns()) {
                patterns[i]++;
                return true;
            }
            patterns[i] = 1;
        }
        return false;
    }

    /** Tries {@code count} uniform draws, whose symbols are the head of a partial Fisher-Yates shuffle. */
    void sample(Probe probe, Random random, int count) {
        int[] symbols = IntStream.range(0, length).toArray();
        int[] patterns = new int[weight];
        int[] positions = new int[weight * symbolBits];
        for (int done = 0; done < count; done++) {
            for (int i = 0; i < weight; i++) {
                int j = i + random.nextInt(length - i);
                int drawn = symbols[j];
                symbols[j] = symbols[i];
                symbols[i] = drawn;
                patterns[i] = symbolBits == 1 ? 1 : 1 + random.nextInt(patterns());
            }
            flip(probe, symbols, patterns, positions);
        }
    }

    private void flip(Probe probe, int[] symbols, int[] patterns, int[] positions) {
        int count = 0;
        for (int i = 0; i < weight; i++) {
            for (int rest = patterns[i]; rest != 0; rest &= rest - 1) {
                positions[count++] = symbols[i] * symbolBits + Integer.numberOfTrailingZeros(rest);
            }
        }
        probe.flip(positions, count);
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
