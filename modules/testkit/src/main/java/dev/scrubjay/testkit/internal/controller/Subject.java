package dev.scrubjay.testkit.internal.controller;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A controller under test, on one code.
 *
 * @param factory makes the controller
 * @param code the code that it is given
 * @param detectOnly whether it flags what the code would correct
 * @param declared what else its test says about it
 */
public record Subject(ControllerFactory factory, Code code, boolean detectOnly, Declarations declared) {
    /** Returns the same with one of the factory's variants. */
    Subject with(ControllerFactory variant) {
        return new Subject(variant, code, detectOnly, declared);
    }

    long lastWord() {
        return declared.words() - 1;
    }

    /** Returns the words whose addresses differ from this one's in one bit. A table that lacks the bit confuses them. */
    LongStream aliasesOf(long word) {
        return LongStream.range(0, Long.SIZE - 1).map(bit -> word ^ (1L << bit)).filter(other -> other <= lastWord());
    }

    /** Returns up to so many different words: the first ones, and some that are equal in their low bits. */
    long[] manyWords(int count) {
        return LongStream.concat(aliasesOf(0), LongStream.rangeClosed(0, Math.min(count, lastWord())))
                .distinct()
                .limit(count)
                .toArray();
    }

    /** Returns what the controller should make of a codeword. */
    Verdict verdictOn(BigInteger codeword) {
        Verdict decoded = Verdict.of(code, codeword);
        return detectOnly && decoded.status() == Status.CORRECTED
                ? new Verdict(Status.UNCORRECTABLE, decoded.data())
                : decoded;
    }

    /** Returns the verdict that is due on an error in a word that holds {@link #sample()}. */
    Status statusWith(BigInteger error) {
        return verdictOn(BitVectors.encode(code, sample()).xor(error)).status();
    }

    /** Returns data with no symmetry, whose lowest byte is neither all zeros nor all ones. */
    BigInteger sample() {
        return BitVectors.random(code.dataBits(), new RandomStream(0))
                .setBit(0)
                .clearBit(1)
                .and(allData());
    }

    /** Returns other such data for each number. */
    BigInteger sample(long number) {
        return BitVectors.random(code.dataBits(), new RandomStream(RandomStream.at(1, number)));
    }

    BigInteger allData() {
        return BitVectors.ones(code.dataBits());
    }

    BigInteger complement(BigInteger data) {
        return data.xor(allData());
    }

    /** Returns the smallest mask that the controller takes and that has these bits. */
    BigInteger mask(BigInteger bits) {
        int size = Math.min(declared.maskBits(), code.dataBits());
        if (size == 1) {
            return bits.and(allData());
        }
        return BitVectors.withBits(Arrays.stream(BitVectors.bitsOf(bits))
                        .map(bit -> bit / size)
                        .distinct()
                        .flatMap(group -> IntStream.range(group * size, (group + 1) * size))
                        .toArray())
                .and(allData());
    }

    BigInteger byteMask(int lane) {
        return mask(BitVectors.ones(8).shiftLeft(8 * lane));
    }

    BigInteger lowestByte() {
        return byteMask(0);
    }

    /** Returns a flip of each bit, or of a sample of a long word's. */
    Stream<BigInteger> singleFlips() {
        return BitVectors.positions(code.codewordBits(), code.dataBits()).mapToObj(BitVectors::withBits);
    }

    /** Returns up to 8 errors that draw a verdict, of the first of the weights that has any. */
    List<BigInteger> errors(Status status, int... weights) {
        RandomGenerator random = new RandomStream(0);
        BigInteger codeword = BitVectors.encode(code, sample());
        for (int weight : weights) {
            List<BigInteger> found = Stream.generate(() -> BitVectors.randomBits(code.codewordBits(), weight, random))
                    .limit(isSurelyCorrected(weight) && status == Status.UNCORRECTABLE ? 0 : 256)
                    .filter(error -> verdictOn(codeword.xor(error)).status() == status)
                    .limit(8)
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    private boolean isSurelyCorrected(int flips) {
        return !detectOnly && flips <= code.correctsSymbols();
    }

    /** Returns how many flips the code says that it corrects, or 1 if it does not say. */
    int strength() {
        return Math.max(1, code.correctsSymbols());
    }

    List<BigInteger> correctableErrors() {
        return errors(Status.CORRECTED, 1);
    }

    List<BigInteger> uncorrectableErrors() {
        return errors(Status.UNCORRECTABLE, 2, 1, 3, 4, 5, strength() + 1, 9, code.codewordBits() / 2);
    }

    /** Returns one error for each verdict but clean that this controller can give. */
    List<BigInteger> errorOfEachKind() {
        return Stream.concat(
                        correctableErrors().stream().limit(1),
                        uncorrectableErrors().stream().limit(1))
                .toList();
    }

    /** Returns the same, after no error at all. */
    List<BigInteger> noErrorAndEachKind() {
        return Stream.concat(Stream.of(BigInteger.ZERO), errorOfEachKind().stream())
                .toList();
    }

    /** Moves bits from the codeword's order to that of the cells. */
    BigInteger toStored(long word, BigInteger bits) {
        return BitVectors.withBits(Arrays.stream(BitVectors.bitsOf(bits))
                .map(bit -> declared.places().of(code, word, bit))
                .toArray());
    }

    /** Undoes {@link #toStored}. */
    BigInteger fromStored(long word, BigInteger bits) {
        return bits.signum() == 0
                ? bits
                : BitVectors.withBits(IntStream.range(0, code.codewordBits())
                        .filter(bit -> bits.testBit(declared.places().of(code, word, bit)))
                        .toArray());
    }
}
