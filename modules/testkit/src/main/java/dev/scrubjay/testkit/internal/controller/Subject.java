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
import java.util.stream.Stream;

/**
 * A controller under test, on one code.
 *
 * @param factory makes the controller
 * @param code the code that it is given
 * @param detectOnly whether it flags what the code would correct
 * @param places where it keeps each bit
 */
public record Subject(ControllerFactory factory, Code code, boolean detectOnly, Places places) {
    /** The order of a codeword's bits in the cells. */
    @FunctionalInterface
    public interface Places {
        /** Returns the stored position of a codeword's bit. */
        int of(Code code, long word, int bit);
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
        return BitVectors.random(code.dataBits(), new RandomStream(0)).setBit(0).clearBit(1);
    }

    BigInteger complement(BigInteger data) {
        return data.xor(BitVectors.ones(code.dataBits()));
    }

    BigInteger lowestByte() {
        return BitVectors.ones(Math.min(8, code.dataBits()));
    }

    Stream<BigInteger> singleFlips() {
        return IntStream.range(0, code.codewordBits()).mapToObj(BitVectors::withBits);
    }

    /** Returns up to 8 errors that draw a verdict, of the first of the weights that has any. */
    List<BigInteger> errors(Status status, int... weights) {
        RandomGenerator random = new RandomStream(0);
        for (int weight : weights) {
            List<BigInteger> found = Stream.generate(() -> BitVectors.randomBits(code.codewordBits(), weight, random))
                    .limit(256)
                    .filter(error -> statusWith(error) == status)
                    .limit(8)
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    List<BigInteger> correctableErrors() {
        return errors(Status.CORRECTED, 1);
    }

    List<BigInteger> uncorrectableErrors() {
        return errors(Status.UNCORRECTABLE, 2, 1, 3, 4, 5, 9);
    }

    /** Returns one error for each verdict but clean that this controller can give. */
    List<BigInteger> errorOfEachKind() {
        return Stream.concat(
                        correctableErrors().stream().limit(1),
                        uncorrectableErrors().stream().limit(1))
                .toList();
    }

    /** Moves bits from the codeword's order to that of the cells. */
    BigInteger toStored(long word, BigInteger bits) {
        return BitVectors.withBits(Arrays.stream(BitVectors.bitsOf(bits))
                .map(bit -> places.of(code, word, bit))
                .toArray());
    }

    /** Undoes {@link #toStored}. */
    BigInteger fromStored(long word, BigInteger bits) {
        return bits.signum() == 0
                ? bits
                : BitVectors.withBits(IntStream.range(0, code.codewordBits())
                        .filter(bit -> bits.testBit(places.of(code, word, bit)))
                        .toArray());
    }
}
