package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.controller.Step.beginScrub;
import static dev.scrubjay.testkit.internal.controller.Step.finishScrub;
import static dev.scrubjay.testkit.internal.controller.Step.flip;
import static dev.scrubjay.testkit.internal.controller.Step.read;
import static dev.scrubjay.testkit.internal.controller.Step.write;
import static dev.scrubjay.testkit.internal.controller.Step.writePartial;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Status;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The situations in which real controllers went wrong, as short scripts that the reference judges. */
public final class DirectedCases {
    private static final long WORD = 5;

    private final List<Subject> subjects;

    /** Prepares the cases for some subjects. */
    public DirectedCases(List<Subject> subjects) {
        this.subjects = subjects;
    }

    /** Runs a script on a new bench, and puts the case and the steps so far into any failure. */
    static void onBench(String title, Subject subject, Consumer<Bench> script) {
        List<Step> history = new ArrayList<>();
        try {
            script.accept(new Bench(subject, history));
        } catch (Violation violation) {
            throw violation.after("Case: " + title + ". Code " + subject.code().name() + ":" + Step.listing(history));
        }
    }

    static void assumeArises(boolean arises, String title) {
        assumeTrue(arises, "with this controller and these codes it cannot be that " + title);
    }

    private void run(String title, Function<Subject, Stream<List<Step>>> scripts) {
        boolean any = false;
        for (Subject subject : subjects) {
            for (List<Step> script : scripts.apply(subject).toList()) {
                onBench(title, subject, bench -> new ReferenceModel(bench).run(script));
                any = true;
            }
        }
        assumeArises(any, title);
    }

    /** Returns a write, an error in that word, and further steps. */
    private static List<Step> struck(Subject subject, long word, BigInteger error, Step... then) {
        return Stream.concat(Stream.of(write(word, subject.sample()), flip(word, error)), Stream.of(then))
                .toList();
    }

    private static List<Step> readAndScrub(Subject subject, long word, BigInteger error) {
        return struck(subject, word, error, read(word), beginScrub(word), finishScrub(word), read(word));
    }

    private static Step writeByte(Subject subject) {
        return writePartial(WORD, subject.complement(subject.sample()), subject.lowestByte());
    }

    public void singleFlips() {
        run("one bit flips", s -> s.singleFlips().map(error -> readAndScrub(s, WORD, error)));
    }

    public void byteIntoUncorrectableWord() {
        run(
                "a byte is written into a word with two flips",
                s -> s.uncorrectableErrors().stream()
                        .map(error ->
                                struck(s, WORD, error, writeByte(s), read(WORD), write(WORD, s.sample()), read(WORD))));
    }

    public void byteIntoCleanWord() {
        run(
                "a byte is written into a clean word",
                s -> IntStream.range(0, (s.code().dataBits() + 7) / 8)
                        .mapToObj(lane -> s.lowestByte()
                                .shiftLeft(8 * lane)
                                .and(BitVectors.ones(s.code().dataBits())))
                        .map(mask -> List.of(
                                write(WORD, s.sample()),
                                writePartial(WORD, s.complement(s.sample()), mask),
                                read(WORD))));
    }

    public void byteIntoCorrectableWord() {
        run(
                "a byte is written into a word with one flip",
                s -> s.singleFlips().map(error -> struck(s, WORD, error, writeByte(s), read(WORD))));
    }

    public void hostWritesDuringScrub() {
        run("the host writes between a scrub's read and its write-back", s -> {
            List<List<Step>> scripts = new ArrayList<>();
            for (Step host :
                    List.of(write(WORD, s.complement(s.sample())), writeByte(s), write(WORD + 1, s.sample()))) {
                scripts.add(List.of(
                        write(WORD, s.sample()),
                        Step.of(Step.Kind.BEGIN_REFRESH, WORD),
                        host,
                        finishScrub(WORD),
                        read(WORD)));
                for (BigInteger error : s.correctableErrors()) {
                    scripts.add(struck(s, WORD, error, beginScrub(WORD), host, finishScrub(WORD), read(WORD)));
                    for (BigInteger second : s.uncorrectableErrors()) {
                        scripts.add(struck(
                                s,
                                WORD,
                                error,
                                beginScrub(WORD),
                                flip(WORD, second.xor(error)),
                                host,
                                finishScrub(WORD),
                                read(WORD)));
                    }
                }
            }
            return scripts.stream();
        });
    }

    public void powerUp(long seed) {
        RandomGenerator random = new RandomStream(seed);
        run(
                "a word is read before it was ever written, from random power-up contents",
                s -> LongStream.range(0, 32)
                        .mapToObj(word -> List.of(
                                flip(word, BitVectors.random(s.code().codewordBits(), random)),
                                read(word),
                                write(word, BigInteger.ZERO),
                                read(word),
                                beginScrub(word),
                                finishScrub(word))));
    }

    public void lastWord() {
        long last = Bench.LAST_WORD;
        run(
                "the last word is read",
                s -> Stream.of(last, 0L)
                        .map(word -> List.of(
                                read(word),
                                write(word, s.sample()),
                                writePartial(word, BigInteger.ZERO, s.lowestByte()),
                                Step.of(Step.Kind.PEEK, word),
                                beginScrub(word),
                                finishScrub(word))));
    }

    public void invertedCheckBits() {
        run(
                "check bits are stored inverted, and one bit flips",
                s -> new Bench(s).encode(WORD, BigInteger.ZERO).signum() == 0
                        ? Stream.empty()
                        : s.singleFlips().map(error -> readAndScrub(s, WORD, error)));
    }

    public void detectOnly() {
        run(
                "one bit flips in detect-only mode, be it only the overall parity bit",
                s -> s.singleFlips().map(error -> readAndScrub(s, WORD, error)));
    }

    public void checkBitFlips() {
        run(
                "one check bit flips",
                s -> s.singleFlips()
                        .filter(error -> BitVectors.extract(
                                        s.code(),
                                        BitVectors.encode(s.code(), s.sample()).xor(error))
                                .equals(s.sample()))
                        .map(error -> struck(s, WORD, error, beginScrub(WORD), finishScrub(WORD), read(WORD))));
    }

    public void unmatchedSyndrome() {
        run(
                "the syndrome has odd weight and matches no column",
                s -> s.errors(Status.UNCORRECTABLE, 3, 5, 7).stream().map(error -> readAndScrub(s, WORD, error)));
    }

    public void scrubFindsError() {
        run(
                "a background check finds an error",
                s -> s.errorOfEachKind().stream()
                        .map(error -> struck(s, WORD, error, beginScrub(WORD), finishScrub(WORD), read(WORD))));
    }

    public void refresh() {
        run(
                "a word is refreshed",
                s -> Stream.concat(Stream.of(BigInteger.ZERO), s.errorOfEachKind().stream())
                        .map(error -> struck(
                                s,
                                WORD,
                                error,
                                Step.of(Step.Kind.BEGIN_REFRESH, WORD),
                                finishScrub(WORD),
                                read(WORD))));
    }

    public void highAddress() {
        run(
                "the error lies above 4 GiB",
                s -> s.errorOfEachKind().stream()
                        .flatMap(error -> Stream.of(
                                        (1L << 29) + WORD, (1L << 31) + WORD, (1L << 32) + WORD, Bench.LAST_WORD - WORD)
                                .map(word -> readAndScrub(s, word, error))));
    }
}
