package dev.scrubjay.code.internal.linear;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A decoder that looks the syndrome up among those of the correctable patterns. */
public final class SyndromeTable implements Corrector {
    /** The most patterns for which a code with an algebraic decoder gets a table instead. */
    public static final int PREFERRED_SIZE = 5000;

    private static final int MAX_DIRECT_BITS = 16;

    private final List<int[]> patterns;
    private final long[] syndromes;
    /** For each syndrome, its pattern's index plus one; empty where syndromes are too wide to be indexes. */
    private final char[] direct;

    private final long[] dataFlips;
    private final int dataElements;
    private final long trustedParity;

    /**
     * Makes the table of patterns that are {@link #distinct}. A syndrome that matches none is uncorrectable, unless
     * its bits under the mask {@code trustedParity} have odd weight: then it is called corrected, and nothing flips.
     */
    public SyndromeTable(ParityCheck matrix, List<int[]> correctable, long trustedParity) {
        if (!distinct(matrix, correctable)) {
            throw new IllegalArgumentException("the patterns do not have a syndrome each");
        }
        this.trustedParity = trustedParity;
        patterns = correctable.stream()
                .sorted(Comparator.comparingLong(matrix::syndromeOf))
                .toList();
        syndromes = patterns.stream().mapToLong(matrix::syndromeOf).toArray();
        direct = new char[matrix.checkBits() <= MAX_DIRECT_BITS ? 1 << matrix.checkBits() : 0];
        dataElements = Bits.groups(matrix.dataBits(), 64);
        dataFlips = new long[patterns.size() * dataElements];
        int[] dataBit = matrix.dataBitByPosition();
        for (int i = 0; i < syndromes.length; i++) {
            if (direct.length > 0) {
                direct[(int) syndromes[i]] = (char) (i + 1);
            }
            for (int position : patterns.get(i)) {
                if (dataBit[position] >= 0) {
                    Bits.flip(dataFlips, 64 * dataElements * i + dataBit[position]);
                }
            }
        }
    }

    /** Returns whether every pattern has a syndrome of its own, other than zero. */
    public static boolean distinct(ParityCheck matrix, List<int[]> patterns) {
        Set<Long> seen = new HashSet<>(List.of(0L));
        return patterns.stream().allMatch(pattern -> seen.add(matrix.syndromeOf(pattern)));
    }

    /** Returns the correctable patterns, in the order of their syndromes. The caller must not change them. */
    public List<int[]> patterns() {
        return patterns;
    }

    /** Returns the mask of the syndrome bits whose odd weight counts as corrected, or zero. */
    public long trustedParity() {
        return trustedParity;
    }

    @Override
    public Optional<SyndromeTable> table() {
        return Optional.of(this);
    }

    private int indexOf(long syndrome) {
        return direct.length > 0 ? direct[(int) syndrome] - 1 : Arrays.binarySearch(syndromes, syndrome);
    }

    @Override
    public boolean correct(long syndrome, long[] data) {
        int index = indexOf(syndrome);
        if (index < 0) {
            return (Long.bitCount(syndrome & trustedParity) & 1) != 0;
        }
        data[0] ^= dataFlips[index * dataElements];
        for (int i = 1; i < dataElements; i++) {
            data[i] ^= dataFlips[index * dataElements + i];
        }
        return true;
    }
}
