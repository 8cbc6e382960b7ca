package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.controller.Scripts.WORD;
import static dev.scrubjay.testkit.internal.controller.Scripts.readAndScrub;
import static dev.scrubjay.testkit.internal.controller.Scripts.struck;
import static dev.scrubjay.testkit.internal.controller.Step.beginScrub;
import static dev.scrubjay.testkit.internal.controller.Step.finishScrub;
import static dev.scrubjay.testkit.internal.controller.Step.flip;
import static dev.scrubjay.testkit.internal.controller.Step.read;
import static dev.scrubjay.testkit.internal.controller.Step.write;
import static dev.scrubjay.testkit.internal.controller.Step.writePartial;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The situations in which real controllers went wrong, as short scripts that the reference judges. */
public final class DirectedCases {
    private final List<Subject> subjects;

    /** Prepares the cases for some subjects. */
    public DirectedCases(List<Subject> subjects) {
        this.subjects = subjects;
    }

    private void run(String title, Function<Subject, Stream<List<Step>>> scripts) {
        Scripts.judge(title, subjects, scripts);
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
                s -> BitVectors.positions(s.code().dataBits(), 0)
                        .map(bit -> bit / 8)
                        .distinct()
                        .mapToObj(s::byteMask)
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
            List<BigInteger> uncorrectable = s.uncorrectableErrors();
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
                    for (BigInteger second : uncorrectable) {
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
                s -> LongStream.range(0, Math.min(32, s.declared().words()))
                        .mapToObj(word -> List.of(
                                flip(word, BitVectors.random(s.code().codewordBits(), random)),
                                read(word),
                                write(word, BigInteger.ZERO),
                                read(word),
                                beginScrub(word),
                                finishScrub(word))));
    }

    public void lastWord() {

        run(
                "the last word is read",
                s -> Stream.of(s.lastWord(), 0L)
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
                s -> new Bench(s, Bench.Flushing.AFTER_EACH_STEP)
                                        .encode(WORD, BigInteger.ZERO)
                                        .signum()
                                == 0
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
                s -> s.errors(Status.UNCORRECTABLE, 3, 5, 7, s.strength() + 1 | 1).stream()
                        .map(error -> readAndScrub(s, WORD, error)));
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
                s -> s.noErrorAndEachKind().stream()
                        .map(error -> struck(
                                s,
                                WORD,
                                error,
                                Step.of(Step.Kind.BEGIN_REFRESH, WORD),
                                finishScrub(WORD),
                                read(WORD))));
    }

    /** A controller may blame no bit at all, but one that blames some must blame all. */
    public void blame() {
        Scripts.forEach(
                "each bit flips in turn",
                subjects,
                s -> Stream.of(s.singleFlips().toList()),
                (bench, errors) -> {
                    Map<Boolean, BigInteger> errorByBlame = new HashMap<>();
                    for (BigInteger error : errors) {
                        for (Step finder : List.of(read(WORD), writeByte(bench.subject()), beginScrub(WORD))) {
                            Step.legal(struck(bench.subject(), WORD, error, finder, finishScrub(WORD))).stream()
                                    .flatMap(step -> bench.run(step).reports().stream())
                                    .filter(report -> report.kind() == ErrorKind.CORRECTED)
                                    .forEach(report -> errorByBlame.put(report.bit() != ErrorSink.NO_BIT, error));
                            Violation.require(
                                    errorByBlame.size() < 2,
                                    "Some corrections blame a bit, and others none",
                                    () -> "A flip of bit "
                                            + errorByBlame
                                                    .getOrDefault(false, error)
                                                    .getLowestSetBit() + " was blamed on none");
                        }
                    }
                });
    }

    public void highAddress() {
        run(
                "the error lies above 4 GiB",
                s -> s.errorOfEachKind().stream()
                        .flatMap(error -> Stream.of(
                                        (1L << 29) + WORD, (1L << 31) + WORD, (1L << 32) + WORD, s.lastWord() - WORD)
                                .filter(word -> word <= s.lastWord())
                                .map(word -> readAndScrub(s, word, error))));
    }
}
