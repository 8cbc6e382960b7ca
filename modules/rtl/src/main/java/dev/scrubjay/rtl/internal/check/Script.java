package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.build.Widths;
import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The steps of one run as they are written down, with seeded data and errors. */
final class Script {
    /** The kinds of access. */
    enum Kind {
        READ,
        WRITE,
        PARTIAL_WRITE
    }

    private static final int FILLED_WORDS = 64;

    private final Profile profile;
    private final Widths widths;
    private final Random random;
    private final List<Step> steps = new ArrayList<>();

    Script(Profile profile, Random random) {
        this.profile = profile;
        this.random = random;
        widths = profile.widths();
    }

    static List<Kind> kinds(Profile profile) {
        return profile.widths().lanes() > 1 ? List.of(Kind.values()) : List.of(Kind.READ, Kind.WRITE);
    }

    List<Step> steps() {
        return steps;
    }

    Script add(Step step) {
        steps.add(step);
        return this;
    }

    int anyWord() {
        return random.nextInt(widths.words());
    }

    /** Returns another word, whose address differs in one bit if it can: a comparator that lacks a bit confuses them. */
    int wordNear(int word) {
        int addressBits = Integer.SIZE - Integer.numberOfLeadingZeros(widths.words() - 1);
        int other = word ^ (1 << random.nextInt(addressBits));
        return other < widths.words() ? other : (word + 1) % widths.words();
    }

    BigInteger anyData() {
        return new BigInteger(widths.dataBits(), random);
    }

    BigInteger anyFlips(int count) {
        BigInteger bits = BigInteger.ZERO;
        while (bits.bitCount() < Math.min(count, widths.codewordBits())) {
            bits = bits.setBit(random.nextInt(widths.codewordBits()));
        }
        return bits;
    }

    /** Returns one of the smallest errors that are owed this, or no error if there seems to be none. */
    BigInteger error(Expectation due) {
        for (int flips = 1; due != Expectation.CLEAN && flips <= profile.rules().promisedFlips() + 3; flips++) {
            for (int tries = 0; tries < 8; tries++) {
                BigInteger bits = anyFlips(flips);
                if (profile.rules().of(bits) == due) {
                    return bits;
                }
            }
        }
        return BigInteger.ZERO;
    }

    Script read(int word) {
        return add(new Step.Read(word));
    }

    /** Reads with some byte enables low, though not all. A design must not take that for a partial write. */
    Script readLanes(int word) {
        BigInteger disabled = new BigInteger(widths.lanes(), random).clearBit(random.nextInt(widths.lanes()));
        return add(new Step.Read(word, disabled));
    }

    Script write(int word, BigInteger data) {
        return add(new Step.Write(word, data, widths.allLanes(), false));
    }

    Script write(int word) {
        return write(word, anyData());
    }

    Script writeLanes(int word, BigInteger enables) {
        return add(new Step.Write(word, anyData(), enables, !enables.equals(widths.allLanes())));
    }

    Script writeLane(int word, int lane) {
        return writeLanes(word, BigInteger.ZERO.setBit(lane));
    }

    Script access(Kind kind, int word) {
        return switch (kind) {
            case READ -> read(word);
            case WRITE -> write(word);
            case PARTIAL_WRITE -> writeLane(word, random.nextInt(widths.lanes()));
        };
    }

    Script flip(int word, BigInteger bits) {
        return bits.signum() == 0 ? this : add(new Step.Flip(word, bits));
    }

    Script scrub(boolean on) {
        return profile.design().binding().behaviour().scrubs() ? add(new Step.Scrub(on)) : this;
    }

    Script idle(int cycles) {
        return cycles <= 0 ? this : add(Step.idle(cycles));
    }

    /** Waits for about as long as accesses take. Nothing is owed at the end, so too short a wait does no harm. */
    Script pause() {
        return idle(profile.handshake().depth());
    }

    Script settle() {
        return add(new Step.Wait(
                Step.Purpose.SETTLE, profile.design().binding().timing().settleCycles()));
    }

    Script reset() {
        return add(new Step.Wait(
                Step.Purpose.RESET, profile.design().binding().timing().resetCycles()));
    }

    /** Writes other words until the design can have neither of these two in its registers, and pauses. */
    Script displace(int first, int second) {
        pause();
        IntStream.range(0, widths.words())
                .filter(word -> word != first && word != second)
                .limit(profile.heldWords())
                .forEach(this::write);
        return pause();
    }

    /** Puts new data and then an error into a word. */
    Script prepare(int word, BigInteger error) {
        return write(word).displace(word, word).flip(word, error);
    }

    /** Returns the words that {@link #fill} writes: all of a small memory, and the start of a large one. */
    IntStream filledWords() {
        return IntStream.range(0, Math.min(FILLED_WORDS, widths.words()));
    }

    Script fill() {
        filledWords().forEach(this::write);
        return pause();
    }

    Script readFilled() {
        filledWords().forEach(this::read);
        return this;
    }
}
