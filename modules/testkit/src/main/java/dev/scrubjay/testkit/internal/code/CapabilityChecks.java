package dev.scrubjay.testkit.internal.code;

import static dev.scrubjay.testkit.internal.Violation.require;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.CheckFunction;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a code may say about itself, which memories, studies and exports then rely on. */
public final class CapabilityChecks {
    private static final int WORDS = 500;
    private static final int ERRORS = 2000;

    private final Code code;
    private final CodeChecks checks;
    private final RandomGenerator random;

    /** Prepares the checks of a code. */
    public CapabilityChecks(Code code, long seed) {
        this.code = code;
        checks = new CodeChecks(code, seed);
        random = new RandomStream(seed);
    }

    /** See {@link Code#correctsSymbols} and {@link Code#detectsSymbols}. */
    public void strength() {
        int corrects = code.correctsSymbols();
        int detects = code.detectsSymbols();
        require(
                code.symbolBits() >= 1 && corrects >= 0 && detects >= corrects,
                "The code's statement of its strength makes no sense",
                () -> "It corrects " + corrects + " and detects " + detects + " symbols of " + code.symbolBits()
                        + " bits");
        assumeTrue(detects > 0, "detectsSymbols() is 0");
        try {
            checks.handles(symbolErrors(corrects), false);
            checks.handles(symbolErrors(detects), true);
        } catch (Violation violation) {
            throw violation.after(
                    "The code says that it corrects " + corrects + " and detects " + detects + " symbols.");
        }
    }

    /** Returns errors in up to so many symbols, and half of them in just that many. */
    private Stream<int[]> symbolErrors(int most) {
        int size = code.symbolBits();
        int symbols = (code.codewordBits() + size - 1) / size;
        int count = most == 0 ? 0 : ERRORS / (1 + code.codewordBits() / 2048);
        return IntStream.range(0, count).mapToObj(n -> {
            BigInteger wrong = BitVectors.randomBits(symbols, n % 2 == 0 ? most : 1 + random.nextInt(most), random);
            return Arrays.stream(BitVectors.bitsOf(wrong))
                    .flatMap(symbol -> Arrays.stream(
                                    BitVectors.bitsOf(BitVectors.randomBits(size, 1 + random.nextInt(size), random)))
                            .map(bit -> symbol * size + bit))
                    .filter(bit -> bit < code.codewordBits())
                    .toArray();
        });
    }

    /** See {@link Code#checkFunction}. */
    public void checkFunction() {
        assumeTrue(code.checkFunction().isPresent(), "checkFunction() is empty");
        CheckFunction function = code.checkFunction().orElseThrow();
        for (int i = 0; i < WORDS; i++) {
            long bits = i < 2 ? -i : random.nextLong();
            BigInteger data = BigInteger.valueOf(bits).and(BitVectors.ones(Math.min(64, code.dataBits())));
            BigInteger said = BigInteger.valueOf(Integer.toUnsignedLong(function.checksOf(bits)))
                    .shiftLeft(code.dataBits())
                    .or(data)
                    .and(BitVectors.ones(code.codewordBits()));
            BigInteger codeword = BitVectors.encode(code, data);
            require(
                    said.equals(codeword),
                    "checkFunction disagrees with encode",
                    () -> "For " + BitVectors.hex(bits) + " it gives " + BitVectors.hex(said) + ", and encode "
                            + BitVectors.hex(codeword));
        }
    }

    /** See {@link Code#parityCheck}. */
    public void parityCheck() {
        assumeTrue(code.parityCheck().isPresent(), "parityCheck() is empty");
        ParityCheckMatrix matrix = code.parityCheck().orElseThrow();
        for (int i = 0; i < WORDS; i++) {
            BigInteger word = BitVectors.random(code.codewordBits(), random);
            long product = Arrays.stream(BitVectors.bitsOf(word))
                    .mapToLong(matrix::column)
                    .reduce(matrix.offset(), (a, b) -> a ^ b);
            long syndrome = BitVectors.syndrome(code, word);
            require(
                    product == syndrome,
                    "parityCheck disagrees with syndrome",
                    () -> "For " + BitVectors.hex(word) + " it gives " + BitVectors.hex(product) + ", and syndrome "
                            + BitVectors.hex(syndrome));
            BigInteger data = BitVectors.random(code.dataBits(), random);
            BigInteger codeword = BitVectors.encode(code, data);
            require(
                    IntStream.range(0, code.dataBits())
                            .allMatch(bit -> codeword.testBit(matrix.dataAt(bit)) == data.testBit(bit)),
                    "parityCheck puts a data bit in the wrong place",
                    () -> BitVectors.hex(data) + " encodes to " + BitVectors.hex(codeword));
        }
        matrix.correctableErrors().ifPresent(errors -> checks.handles(errors.stream(), false));
    }
}
