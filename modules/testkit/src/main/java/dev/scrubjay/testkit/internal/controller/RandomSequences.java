package dev.scrubjay.testkit.internal.controller;

import dev.scrubjay.code.Code;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Violation;
import dev.scrubjay.testkit.internal.controller.Step.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Seeded random sequences of steps, and the search for the shortest one that shows a failure. */
public final class RandomSequences {
    private static final int LENGTH = 50;

    /** Each kind as often as it should be drawn. */
    private static final List<Kind> MIX = List.of(
            Kind.WRITE,
            Kind.WRITE,
            Kind.WRITE_PARTIAL,
            Kind.WRITE_PARTIAL,
            Kind.READ,
            Kind.READ,
            Kind.READ,
            Kind.FLIP,
            Kind.FLIP,
            Kind.FLIP,
            Kind.FLIP,
            Kind.BEGIN_SCRUB,
            Kind.BEGIN_SCRUB,
            Kind.BEGIN_REFRESH,
            Kind.FINISH_SCRUB,
            Kind.FINISH_SCRUB);

    private final long seed;
    private final int count;

    /** Makes a search of so many sequences for each subject. */
    public RandomSequences(long seed, int count) {
        if (count < 1) {
            throw new IllegalArgumentException("sequences() must be at least 1, not " + count);
        }
        this.seed = seed;
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** Runs the sequences against the reference. */
    public void againstReference(List<Subject> subjects) {
        for (Subject subject : subjects) {
            search(
                    subject,
                    List.of(Kind.PEEK),
                    steps -> new ReferenceModel(new Bench(subject, Bench.Flushing.AFTER_EACH_STEP)).run(steps));
        }
    }

    /** Runs sequences with few faults, and so few flushes, against the model of held-back writes. */
    public void againstBufferModel(List<Subject> subjects) {
        List<Kind> accesses = List.of(Kind.WRITE, Kind.WRITE_PARTIAL, Kind.READ, Kind.PEEK);
        for (Subject subject : subjects) {
            List<Kind> further = Stream.of(accesses, accesses, accesses)
                    .flatMap(List::stream)
                    .toList();
            search(subject, further, steps -> new BufferModel(subject).run(steps));
        }
    }

    /** Gives a check sequences of the usual steps and some further kinds, and throws the shortest failure. */
    void search(Subject subject, List<Kind> further, Consumer<List<Step>> check) {
        List<Kind> mix = Stream.concat(MIX.stream(), further.stream()).toList();
        for (int n = 0; n < count; n++) {
            List<Step> steps = draw(subject, mix, new RandomStream(RandomStream.at(seed, n)));
            Optional<Violation> failure = Shrinker.failureOf(check, steps);
            if (failure.isPresent()) {
                Shrinker shortest = new Shrinker(subject, check, steps, failure.get());
                shortest.shrink();
                throw shortest.failure()
                        .after("Code " + subject.code().name() + ", seed " + seed + ", sequence " + (n + 1)
                                + ". The shortest sequence found, from " + steps.size() + " steps:"
                                + Step.listing(shortest.steps()));
            }
        }
    }

    private static List<Step> draw(Subject subject, List<Kind> mix, RandomGenerator random) {
        Code code = subject.code();
        // Neighbours, a pair that is equal in 32 bits if there is one, and both ends.
        long[] addresses = {0, 1, 2, Math.min((1L << 32) + 1, subject.lastWord() - 1), subject.lastWord()};
        List<Step> steps = new ArrayList<>();
        long word = addresses[random.nextInt(addresses.length)];
        BigInteger flipped = BigInteger.ONE;
        for (int i = 0; i < LENGTH; i++) {
            // Bugs need several steps to meet in one word, so the address mostly stays.
            word = random.nextInt(4) == 0 ? addresses[random.nextInt(addresses.length)] : word;
            Kind kind = mix.get(random.nextInt(mix.size()));
            if (kind == Kind.FLIP) {
                // Repeating the last flip undoes it, or strikes a mended bit again.
                flipped = random.nextInt(5) == 0
                        ? flipped
                        : BitVectors.randomBits(code.codewordBits(), flips(subject, random), random);
                steps.add(Step.flip(word, flipped));
            } else if (kind == Kind.WRITE_PARTIAL) {
                steps.add(Step.writePartial(word, BitVectors.random(code.dataBits(), random), mask(subject, random)));
            } else if (kind == Kind.WRITE || kind == Kind.ENCODE) {
                steps.add(new Step(kind, word, BitVectors.random(code.dataBits(), random), BigInteger.ZERO));
            } else {
                steps.add(Step.of(kind, word));
            }
        }
        return Step.legal(steps);
    }

    /** Returns mostly one, and otherwise about as many as the code corrects. */
    private static int flips(Subject subject, RandomGenerator random) {
        int draw = random.nextInt(6);
        return draw < 3 ? 1 : subject.strength() + draw - 3;
    }

    private static BigInteger mask(Subject subject, RandomGenerator random) {
        int bits = subject.code().dataBits();
        int groups = (bits - 1) / subject.declared().maskBits() + 1;
        return random.nextBoolean()
                ? subject.mask(BitVectors.withBits(Arrays.stream(BitVectors.bitsOf(BitVectors.random(groups, random)))
                        .map(group -> group * subject.declared().maskBits())
                        .toArray()))
                : subject.byteMask(random.nextInt((bits + 7) / 8));
    }
}
