package dev.scrubjay.testkit.internal.code;

import static dev.scrubjay.testkit.internal.Violation.require;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Status;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Differences;
import dev.scrubjay.testkit.internal.Verdict;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The promises of {@link Code}, tried on seeded words. */
public final class CodeChecks {
    private static final int WORDS = 500;
    private static final int THREADS = 4;

    private final Code code;
    private final long seed;
    private final RandomGenerator random;

    /** Prepares the checks of a code. */
    public CodeChecks(Code code, long seed) {
        this.code = code;
        this.seed = seed;
        this.random = new RandomStream(seed);
        int unused = code.codewordBits() - code.dataBits() - code.checkBits();
        expect(
                code.dataBits() >= 1
                        && code.dataBits() <= Code.MAX_LONG_DATA_BITS
                        && code.checkBits() >= 0
                        && unused >= 0,
                "The widths do not fit together",
                () -> code.dataBits() + " data bits (1 to " + Code.MAX_LONG_DATA_BITS + ") and " + code.checkBits()
                        + " check bits are in a codeword of " + code.codewordBits());
    }

    private void expect(boolean holds, String bug, Supplier<String> evidence) {
        require(holds, bug, () -> "Code " + code.name() + ", seed " + seed + ":\n" + evidence.get());
    }

    /** Returns zero, all ones, single bits and random words. */
    private List<BigInteger> data() {
        int bits = code.dataBits();
        return Stream.of(
                        Stream.of(BigInteger.ZERO, BitVectors.ones(bits)),
                        BitVectors.positions(bits, 0).mapToObj(BitVectors::withBits),
                        Stream.generate(() -> BitVectors.random(bits, random)).limit(WORDS / (1 + bits / 2048)))
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns codewords with 0 to 3 flips, with about as many as the code corrects, and words of random bits. */
    private List<BigInteger> received() {
        int bits = code.codewordBits();
        List<BigInteger> words = new ArrayList<>();
        for (BigInteger data : data()) {
            int kind = words.size() % 7;
            int flips = kind < 4 ? kind : Math.max(4, code.correctsSymbols()) + kind - 4;
            words.add(
                    kind == 6
                            ? BitVectors.random(bits, random)
                            : BitVectors.encode(code, data).xor(BitVectors.randomBits(bits, flips, random)));
        }
        return words;
    }

    public void description() {
        expect(!code.name().isBlank(), "The code has no name", () -> "name() is blank");
        expect(
                code.preferredBitsPerCell() >= 1 && code.preferredBitsPerCell() <= 4,
                "No memory has such cells",
                () -> "preferredBitsPerCell() is " + code.preferredBitsPerCell() + ", not 1 to 4");
        expect(
                code.newData().length == (code.dataBits() + 63) / 64
                        && code.newCodeword().length == (code.codewordBits() + 63) / 64,
                "A new array does not match the width",
                () -> "They have " + code.newData().length + " and " + code.newCodeword().length + " elements");
        BigInteger data = BitVectors.random(code.dataBits(), random);
        BigInteger codeword = BitVectors.encode(code, data);
        int unused = code.codewordBits() - code.dataBits() - code.checkBits();
        // Unused positions can be counted only by trying all. If there are none, a sample will do for a long word.
        List<Integer> ignored = (unused > 0
                        ? IntStream.range(0, code.codewordBits())
                        : BitVectors.positions(code.codewordBits(), code.dataBits()))
                .filter(bit -> Verdict.of(code, codeword.flipBit(bit)).isClean(data))
                .boxed()
                .toList();
        expect(
                ignored.size() == unused,
                "A check bit is never checked, or checkBits() is wrong",
                () -> "The widths leave " + unused + " positions unused, and the decoder ignores " + ignored);
    }

    public void roundTrip() {
        for (BigInteger data : data()) {
            BigInteger codeword = BitVectors.encode(code, data);
            Verdict verdict = Verdict.of(code, codeword);
            String encoded = BitVectors.hex(data) + " encodes to " + BitVectors.hex(codeword);
            expect(
                    verdict.isClean(data),
                    "A codeword does not decode to its data",
                    () -> encoded + ", which decodes to " + verdict);
            BigInteger extracted = BitVectors.extract(code, codeword);
            expect(
                    extracted.equals(data),
                    "extract does not give a codeword's data",
                    () -> encoded + ", from which it takes " + BitVectors.hex(extracted));
        }
    }

    public void arrays() {
        int dataBits = code.dataBits();
        int codewordBits = code.codewordBits();
        for (BigInteger data : data()) {
            arraysOf("encode", data, dataBits, codewordBits, (in, out) -> {
                code.encode(in, out);
                return "";
            });
        }
        for (BigInteger word : received()) {
            arraysOf(
                    "decode",
                    word,
                    codewordBits,
                    dataBits,
                    (in, out) -> code.decode(in, out) + " with syndrome " + code.syndrome(in));
            arraysOf("extract", word, codewordBits, dataBits, (in, out) -> {
                code.extract(in, out);
                return "";
            });
        }
    }

    private void arraysOf(
            String method, BigInteger input, int inBits, int outBits, BiFunction<long[], long[], String> call) {
        Supplier<String> evidence = () -> "The input was " + BitVectors.hex(input);
        long[] in = BitVectors.limbs(input, inBits);
        long[] plain = BitVectors.limbs(BigInteger.ZERO, outBits);
        String returned = call.apply(in, plain);
        expect(BitVectors.of(in).equals(input), method + " changes its input", evidence);
        expect(
                BitVectors.of(plain).bitLength() <= outBits,
                method + " sets bits beyond the width of its output",
                evidence);
        long[] out = BitVectors.dirty(outBits);
        expect(
                call.apply(in, out).equals(returned) && Arrays.equals(out, plain),
                method + " keeps bits that its output array held before",
                evidence);
        expect(
                call.apply(BitVectors.padded(input, inBits), out).equals(returned) && Arrays.equals(out, plain),
                method + " does not ignore bits beyond the width of its input",
                evidence);
    }

    public void verdicts() {
        for (BigInteger word : received()) {
            Verdict verdict = Verdict.of(code, word);
            long syndrome = BitVectors.syndrome(code, word);
            BigInteger asRead = BitVectors.extract(code, word);
            Supplier<String> evidence = () -> BitVectors.hex(word) + " decodes to " + verdict + "; its syndrome is "
                    + BitVectors.hex(syndrome) + " and its data bits are " + BitVectors.hex(asRead);
            expect(
                    (syndrome == 0) == (verdict.status() == Status.CLEAN),
                    "The syndrome is not zero exactly when the word is clean",
                    evidence);
            expect(
                    verdict.status() == Status.CORRECTED || verdict.data().equals(asRead),
                    "Data is changed without being called corrected",
                    evidence);
        }
    }

    /** Checks that each error is corrected or, if that is enough, flagged. Returns how many there were. */
    public long handles(Stream<int[]> errors, boolean flaggingIsEnough) {
        long count = 0;
        for (Iterator<int[]> each = errors.iterator(); each.hasNext(); count++) {
            int[] bits = each.next();
            BigInteger error = BitVectors.withBits(bits);
            if (error.bitLength() > code.codewordBits()) {
                throw new IllegalArgumentException("bits " + Arrays.toString(bits) + " reach past the "
                        + code.codewordBits() + " of " + code.name());
            }
            BigInteger data = BitVectors.random(code.dataBits(), random);
            Verdict verdict = Verdict.of(code, BitVectors.encode(code, data).xor(error));
            boolean flagged = verdict.status() == Status.UNCORRECTABLE;
            expect(
                    flagged ? flaggingIsEnough : verdict.data().equals(data),
                    flagged
                            ? "An error that must be corrected is only flagged"
                            : verdict.status() == Status.CLEAN
                                    ? "An error goes undetected"
                                    : "An error is miscorrected",
                    () -> "The codeword of " + BitVectors.hex(data) + " with bits " + Arrays.toString(bits)
                            + " flipped decodes to " + verdict);
        }
        return count;
    }

    /** Returns the errors of some weights: all of a weight that has up to {@code most}, else a sample of so many. */
    public Stream<int[]> errors(int fewestBits, int mostBits, int most) {
        int width = code.codewordBits();
        return IntStream.rangeClosed(fewestBits, Math.min(mostBits, width))
                .boxed()
                .flatMap(weight -> Combinations.count(width, weight) <= most
                        ? Combinations.of(width, weight)
                        : Stream.generate(() -> BitVectors.bitsOf(BitVectors.randomBits(width, weight, random)))
                                .limit(most));
    }

    public void sharing() {
        List<BigInteger> words = received();
        List<String> expected = behaviour(code, words);
        List<BigInteger> reversed = new ArrayList<>(words);
        Collections.reverse(reversed);
        List<String> backwards = new ArrayList<>(behaviour(code, reversed));
        Collections.reverse(backwards);
        Differences.requireNone(expected, backwards, "A result depends on earlier calls", "One order", "the reverse");
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            Callable<List<String>> task = () -> behaviour(code, words);
            for (Future<List<String>> result : threads.invokeAll(Collections.nCopies(4 * THREADS, task))) {
                Differences.requireNone(
                        expected, result.get(), "Threads cannot share the code", "One thread alone", "one of several");
            }
        } catch (ExecutionException e) {
            throw new Violation("Threads cannot share the code", "One of several threw " + e.getCause(), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the test was interrupted", e);
        } finally {
            threads.shutdownNow();
        }
    }

    public void name() {
        String family = code.name().split(":", -1)[0];
        assumeTrue(
                Codes.families().stream().anyMatch(known -> known.name().equals(family)),
                "no code family '" + family + "' is on the class path");
        String bug = "name() does not make this code again";
        Code again;
        try {
            again = Codes.parse(code.name());
        } catch (InputException e) {
            throw new Violation(bug, String.valueOf(e.getMessage()), e);
        }
        expect(
                again.dataBits() == code.dataBits() && again.codewordBits() == code.codewordBits(),
                bug,
                () -> "The name makes a (" + again.codewordBits() + "," + again.dataBits() + ") code");
        List<BigInteger> words = received();
        Differences.requireNone(
                behaviour(code, words), behaviour(again, words), bug, "The code", "the one named " + code.name());
    }

    private static List<String> behaviour(Code code, List<BigInteger> words) {
        return words.stream()
                .map(word -> {
                    Verdict verdict = Verdict.of(code, word);
                    return BitVectors.hex(word) + " decoding to " + verdict + ", which encodes to "
                            + BitVectors.hex(BitVectors.encode(code, verdict.data()));
                })
                .toList();
    }
}
