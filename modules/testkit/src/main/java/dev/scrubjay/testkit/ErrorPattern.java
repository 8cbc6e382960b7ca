package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.testkit.internal.code.Combinations;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some bits of a codeword that flip together.
 *
 * @param bits the positions, which are kept in rising order
 */
public record ErrorPattern(List<Integer> bits) {
    /** Checks that there is at least one position, and that none is negative or named twice. */
    public ErrorPattern {
        bits = bits.stream().sorted().toList();
        if (bits.isEmpty() || bits.get(0) < 0 || new HashSet<>(bits).size() < bits.size()) {
            throw new IllegalArgumentException("an error flips one or more different bits from 0 up, not " + bits);
        }
    }

    /** Returns the error that flips these bits. */
    public static ErrorPattern of(int... bits) {
        return new ErrorPattern(Arrays.stream(bits).boxed().toList());
    }

    /** Returns every error of exactly so many bits in a codeword, check bits and unused positions included. */
    public static Stream<ErrorPattern> ofWeight(Code code, int weight) {
        return Combinations.of(code.codewordBits(), inRange(weight, code.codewordBits(), "an error's weight"))
                .map(ErrorPattern::of);
    }

    /** Returns every error that flips a run of exactly so many neighbouring bits. */
    public static Stream<ErrorPattern> adjacent(Code code, int length) {
        return IntStream.rangeClosed(0, code.codewordBits() - inRange(length, code.codewordBits(), "a run's length"))
                .mapToObj(first -> of(IntStream.range(first, first + length).toArray()));
    }

    /** Returns every error within one cell, or symbol, of 1 to 16 bits. Codeword bits fill cells from bit 0 up. */
    public static Stream<ErrorPattern> inOneCell(Code code, int bitsPerCell) {
        int width = code.codewordBits();
        int size = inRange(bitsPerCell, 16, "the bits in a cell");
        return IntStream.iterate(0, first -> first < width, first -> first + size)
                .boxed()
                .flatMap(first -> IntStream.range(1, 1 << Math.min(size, width - first))
                        .mapToObj(flips -> of(IntStream.range(0, size)
                                .filter(bit -> (flips >> bit & 1) != 0)
                                .map(bit -> first + bit)
                                .toArray())));
    }

    private static int inRange(int value, int max, String what) {
        if (value < 1 || value > max) {
            throw new IllegalArgumentException(what + " must be from 1 to " + max + ", not " + value);
        }
        return value;
    }

    /** Flips these bits in the cells of a word address. */
    public void injectInto(EccMemory memory, long word) {
        memory.faults().flipBits(word, toArray());
    }

    /** Flips these bits in an array of {@link Code#newCodeword()}. If one lies past its end, none is flipped. */
    public void applyTo(long[] codeword) {
        Objects.checkIndex(bits.get(bits.size() - 1), 64 * codeword.length);
        for (int bit : bits) {
            codeword[bit >>> 6] ^= 1L << bit;
        }
    }

    int[] toArray() {
        return bits.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public String toString() {
        return bits.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", bits.size() == 1 ? "bit " : "bits ", ""));
    }
}
