package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.controller.Scripts.WORD;
import static dev.scrubjay.testkit.internal.controller.Scripts.struck;
import static dev.scrubjay.testkit.internal.controller.Step.beginScrub;
import static dev.scrubjay.testkit.internal.controller.Step.finishScrub;
import static dev.scrubjay.testkit.internal.controller.Step.flip;
import static dev.scrubjay.testkit.internal.controller.Step.read;
import static dev.scrubjay.testkit.internal.controller.Step.write;
import static dev.scrubjay.testkit.internal.controller.Step.writePartial;

import dev.scrubjay.code.Code;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.controller.Step.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What random sequences seldom or never reach: special values, exact orders of accesses, and large numbers. */
public final class EdgeCases {
    /** With the default effort, more errors than a 16-bit counter holds, in more words than a 10-bit index tells apart. */
    private static final int ERRORS_PER_EFFORT = 660;

    private static final int WORDS_PER_EFFORT = 11;
    private static final long[] PATTERNS = {
        0,
        -1,
        1,
        Long.MIN_VALUE,
        Long.MAX_VALUE,
        0xFFFF_FFFFL,
        0xFFFF_FFFF_0000_0000L,
        0x8000_0000L,
        0x5555_5555_5555_5555L,
        0xAAAA_AAAA_AAAA_AAAAL,
        0xDEAD_BEEFL,
        0xDEAD_BEEF_DEAD_BEEFL
    };

    private final List<Subject> subjects;
    private final RandomGenerator random;
    private final int effort;

    /** Prepares the cases. The effort is the number of random sequences, so that one setting shortens every long test. */
    public EdgeCases(List<Subject> subjects, long seed, int effort) {
        this.subjects = subjects;
        this.random = new RandomStream(seed);
        this.effort = effort;
    }

    /** The longest cases are made with the first code alone, and cut short in proportion if its words are long. */
    private int effortFor(Subject subject) {
        int share = subject.equals(subjects.get(0)) ? 1 : 10;
        return Math.max(1, effort / share / (1 + subject.code().codewordBits() / 256));
    }

    public void masks() {
        Scripts.judge("a mask is empty, full or irregular", subjects, s -> {
            List<BigInteger> errors = s.noErrorAndEachKind();
            return masksOf(s)
                    .flatMap(mask -> errors.stream()
                            .map(error -> struck(
                                    s, WORD, error, writePartial(WORD, s.complement(s.sample()), mask), read(WORD))));
        });
    }

    private Stream<BigInteger> masksOf(Subject subject) {
        int bits = subject.code().dataBits();
        Stream<BigInteger> singles = BitVectors.positions(bits, 0).mapToObj(BitVectors::withBits);
        Stream<BigInteger> allButOne = IntStream.of(0, bits / 2, bits - 1)
                .mapToObj(bit -> subject.complement(subject.mask(BitVectors.withBits(bit))));
        return Stream.of(specialValues(bits), singles, allButOne)
                .flatMap(masks -> masks)
                .map(subject::mask)
                .distinct();
    }

    /** Returns each pattern in every limb, in the first limb alone, and in all but the first. */
    private static Stream<BigInteger> specialValues(int bits) {
        List<BigInteger> values = new ArrayList<>();
        for (long pattern : PATTERNS) {
            long[] limbs = new long[(bits + 63) / 64];
            Arrays.fill(limbs, pattern);
            BigInteger repeated = BitVectors.of(limbs).and(BitVectors.ones(bits));
            values.addAll(List.of(repeated, repeated.and(BitVectors.ones(64)), repeated.andNot(BitVectors.ones(64))));
        }
        return values.stream().distinct();
    }

    /** Each value is written over other data and over itself, whole and in part, with and without an error there. */
    public void specialData() {
        Scripts.judge("the data is a special value", subjects, s -> {
            List<BigInteger> errors = s.noErrorAndEachKind();
            return specialValues(s.code().dataBits())
                    .flatMap(data -> errors.stream()
                            .map(error -> List.of(
                                    write(WORD, s.sample()),
                                    write(WORD, data),
                                    flip(WORD, error),
                                    read(WORD),
                                    beginScrub(WORD),
                                    finishScrub(WORD),
                                    flip(WORD, error),
                                    write(WORD, data),
                                    read(WORD),
                                    flip(WORD, error),
                                    writePartial(WORD, data, s.lowestByte()),
                                    read(WORD))));
        });
    }

    /** The cells, and the codeword that they stand for, are all zeros, all ones or another pattern. */
    public void specialCodewords() {
        Scripts.forEach(
                "the cells hold a special value",
                subjects,
                s -> specialValues(s.code().codewordBits()),
                (bench, cells) -> {
                    Subject s = bench.subject();
                    BigInteger inCells = s.fromStored(WORD, cells.xor(bench.encode(WORD, s.sample())));
                    BigInteger inCodeword = cells.xor(BitVectors.encode(s.code(), s.sample()));
                    ReferenceModel model = new ReferenceModel(bench);
                    model.run(Scripts.readAndScrub(s, WORD, inCells));
                    model.run(Scripts.readAndScrub(s, WORD, inCodeword));
                });
    }

    public void severalFlips() {
        Scripts.judge(
                "several bits flip",
                subjects,
                s -> errorsOfSeveralBits(s).stream().map(error -> Scripts.readAndScrub(s, WORD, error)));
    }

    private List<BigInteger> errorsOfSeveralBits(Subject subject) {
        Code code = subject.code();
        int bits = code.codewordBits();
        List<BigInteger> errors = new ArrayList<>();
        // Neighbours, and bits that cancel when a codeword is folded into an int or a long.
        BitVectors.positions(bits, code.dataBits())
                .filter(bit -> bit % 64 < 3 || bit % 64 > 60 || bits < 80)
                .forEach(bit -> IntStream.of(1, 32, 64)
                        .filter(distance -> bit + distance < bits)
                        .forEach(distance -> errors.add(BitVectors.withBits(bit, bit + distance))));
        for (int i = 0; i < effort; i++) {
            errors.add(BitVectors.randomBits(bits, 2 + random.nextInt(subject.strength() + 2), random));
        }
        errors.add(BitVectors.randomBits(bits, subject.strength(), random));
        errors.add(BitVectors.randomBits(bits, subject.strength() + 1, random));
        // Syndromes that look like zero, or like -1, once they are cut to a byte.
        BigInteger codeword = BitVectors.encode(code, subject.sample());
        Stream.generate(() -> BitVectors.randomBits(bits, 2 + random.nextInt(3), random))
                .limit(2048)
                .filter(error -> (BitVectors.syndrome(code, codeword.xor(error)) + 1 & 0xFE) == 0)
                .limit(16)
                .forEach(errors::add);
        return errors;
    }

    /** Three steps on two words, in every order, after each kind of error in the first word. */
    public void earlierAccesses() {
        Scripts.judge("one access follows another", subjects, s -> {
            List<List<Step>> moves = moves(s);
            int count = moves.size();
            return s.noErrorAndEachKind().stream()
                    .flatMap(error -> IntStream.range(0, count / 2 * count * count)
                            .filter(n -> random.nextInt(100) < effortFor(s))
                            .mapToObj(n -> {
                                List<Step> steps = new ArrayList<>(List.of(write(WORD + 1, s.sample(1))));
                                steps.addAll(struck(s, WORD, error));
                                IntStream.of(n / count / count, n / count % count, n % count)
                                        .forEach(move -> steps.addAll(moves.get(move)));
                                steps.addAll(List.of(read(WORD), read(WORD + 1)));
                                return steps;
                            }));
        });
    }

    /** Returns the moves on one word, and then the same on the next. */
    private static List<List<Step>> moves(Subject subject) {
        List<List<Step>> moves = new ArrayList<>();
        for (long word = WORD; word <= WORD + 1; word++) {
            moves.add(List.of(read(word)));
            moves.add(List.of(Step.of(Kind.PEEK, word)));
            moves.add(List.of(write(word, subject.sample(word))));
            moves.add(List.of(writePartial(word, subject.sample(word + 2), subject.byteMask(word == WORD ? 0 : 1))));
            moves.add(List.of(beginScrub(word), finishScrub(word)));
            moves.add(List.of(Step.of(Kind.BEGIN_REFRESH, word), finishScrub(word)));
            // Not the errors that the case starts with, so that a stale syndrome differs from the right one.
            for (List<BigInteger> errors : List.of(subject.correctableErrors(), subject.uncorrectableErrors())) {
                if (!errors.isEmpty()) {
                    moves.add(List.of(flip(word, errors.get((int) (word % errors.size())))));
                }
            }
        }
        return moves;
    }

    /** A visit is open on one word while its alias has an error of its own, and is written. */
    public void aliases() {
        Scripts.judge(
                "two addresses differ in one bit",
                subjects,
                s -> s.errorOfEachKind().stream()
                        .flatMap(error -> s.aliasesOf(WORD)
                                .mapToObj(alias -> struck(
                                        s,
                                        WORD,
                                        error,
                                        beginScrub(WORD),
                                        read(alias),
                                        write(alias, s.sample(alias)),
                                        finishScrub(WORD),
                                        flip(alias, error),
                                        read(alias),
                                        read(WORD),
                                        write(WORD, s.sample(1)),
                                        read(alias),
                                        read(WORD)))));
    }

    public void manyErrors() {
        Scripts.judge(
                "one word has error after error",
                subjects,
                s -> s.errorOfEachKind().stream().map(error -> {
                    List<Step> again = List.of(write(WORD, s.sample()), flip(WORD, error), read(WORD));
                    List<Step> steps = new ArrayList<>();
                    for (int i = 0; i < ERRORS_PER_EFFORT * effortFor(s); i++) {
                        steps.addAll(again);
                        if (i % 64 == 0) {
                            steps.addAll(List.of(beginScrub(WORD), finishScrub(WORD)));
                        }
                    }
                    return steps;
                }));
        Scripts.judge(
                "many words have errors",
                subjects,
                s -> s.errorOfEachKind().stream().map(error -> {
                    long[] words = s.manyWords(WORDS_PER_EFFORT * effortFor(s));
                    List<Step> steps = new ArrayList<>();
                    for (long word : words) {
                        steps.addAll(List.of(write(word, s.sample(word)), flip(word, error), read(word)));
                    }
                    for (long word : words) {
                        steps.addAll(List.of(beginScrub(word), finishScrub(word), read(word)));
                    }
                    for (long word : words) {
                        steps.addAll(List.of(read(word), write(word, s.sample(word + 1)), read(word)));
                    }
                    return steps;
                }));
    }
}
