package dev.scrubjay.rtl.internal.code;

import dev.scrubjay.code.Code;
import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.build.Design;
import dev.scrubjay.rtl.internal.build.Widths;
import dev.scrubjay.rtl.internal.link.Failure;
import dev.scrubjay.rtl.internal.link.Simulator;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Learns a design from what it writes, one access at a time: how it answers, where each word goes, what zero is stored
 * as there, and what each data bit adds to that. Random data then shows whether that is the whole story.
 */
public final class Learner {
    private static final int CONFIRMATIONS = 64;

    /** Above this many words, each write gets only the time that the first one needed, with a margin. */
    private static final int UNHURRIED_WORDS = 1024;

    private final Design design;
    private final Widths widths;
    private final int settle;
    private final BigInteger ones;
    private final List<Integer> ramAddresses = new ArrayList<>();
    private final Map<Integer, Integer> words = new HashMap<>();
    private final List<BigInteger> zeros = new ArrayList<>();
    private final List<BigInteger> rows = new ArrayList<>();
    private int readLatency;
    private int storeLatency;
    private boolean answersWholeWrites;
    private boolean answersPartialWrites;
    private boolean resetClears;
    private @Nullable Storage storage;

    /** Prepares to learn one design. */
    public Learner(Design design) {
        this.design = design;
        widths = design.widths();
        settle = design.binding().timing().settleCycles();
        readLatency = design.binding().timing().readLatency().orElse(0);
        ones = Widths.ones(widths.dataBits());
    }

    /** Returns why the design cannot be learned, if it cannot. */
    public Optional<Failure> learn(Simulator simulator, int seed) {
        for (Supplier<Probe> stage : List.<Supplier<Probe>>of(this::handshake, () -> storage(seed))) {
            Probe probe = stage.get();
            Optional<Failure> failure = simulator.run(probe.steps(), seed, probe);
            if (failure.isPresent()) {
                return failure;
            }
        }
        return Optional.empty();
    }

    /** Returns what was learned, once that has succeeded. */
    public Profile profile() {
        Storage learned = Objects.requireNonNull(storage);
        return new Profile(
                design,
                new Handshake(readLatency, storeLatency, answersWholeWrites, answersPartialWrites),
                learned,
                new ErrorRules(design, learned.map()),
                resetClears);
    }

    private Step write(int word, BigInteger data) {
        return new Step.Write(word, data, widths.allLanes(), false);
    }

    private Probe handshake() {
        Probe probe = new Probe();
        probe.add(write(0, BigInteger.ZERO), settle, effect -> {});
        probe.add(write(0, ones), settle, effect -> {
            requireChange(effect, 0);
            storeLatency = effect.storeLatency();
            answersWholeWrites = isAnswered(effect);
        });
        if (widths.lanes() > 1) {
            probe.add(new Step.Write(0, BigInteger.ZERO, BigInteger.ONE, true), settle, effect -> {
                storeLatency = Math.max(storeLatency, effect.storeLatency());
                answersPartialWrites = isAnswered(effect);
            });
        }
        probe.add(new Step.Read(0), settle, effect -> {
            if (isAnswered(effect)) {
                readLatency = effect.validLatencies().get(0);
            } else if (design.has(Role.READ_VALID)) {
                throw new Violation(
                        "A read is never answered",
                        "read-valid stayed low for " + settle
                                + " cycles; if the design is that slow, raise host.settle.");
            }
        });
        return probe;
    }

    private static boolean isAnswered(Probe.Effect effect) {
        if (effect.validLatencies().size() > 1) {
            throw new Violation(
                    "One access is answered more than once",
                    "read-valid was high for " + effect.validLatencies().size() + " cycles; check its polarity.");
        }
        return !effect.validLatencies().isEmpty();
    }

    private void requireChange(Probe.Effect effect, int word) {
        if (effect.changed().isEmpty()) {
            throw new Violation(
                    "A write never reaches the RAM",
                    "Writing word " + word + " changed nothing. Check 'words' and the polarity of the reset and of each"
                            + " 'write' and 'request'; if the design is that slow, raise host.settle.");
        }
    }

    private Probe storage(int seed) {
        int gap = widths.words() <= UNHURRIED_WORDS ? settle : Math.min(settle, 2 * storeLatency + 4);
        Probe probe = new Probe();
        // Once every word is valid, a scrubber that cannot be stopped changes nothing.
        for (int word = 0; word < widths.words(); word++) {
            probe.add(write(word, BigInteger.ZERO), word == widths.words() - 1 ? settle : gap, effect -> {});
        }
        for (int word = 0; word < widths.words(); word++) {
            int which = word;
            probe.add(write(word, ones), gap, effect -> locate(which, effect));
            probe.add(write(word, BigInteger.ZERO), gap, effect -> zeros.add(probe.cells(ramAddresses.get(which))));
        }
        probe.add(write(0, BigInteger.ZERO), gap, effect -> compare(BigInteger.ZERO, zeros.get(0)));
        for (int bit = 0; bit < widths.dataBits(); bit++) {
            BigInteger data = BigInteger.ZERO.setBit(bit);
            probe.add(write(0, data), gap, effect -> {
                BigInteger cells = probe.cells(ramAddresses.get(0));
                compare(data, cells);
                addRow(cells);
            });
        }
        Random random = new Random(seed);
        for (int i = 0; i < CONFIRMATIONS; i++) {
            int word = random.nextInt(widths.words());
            BigInteger data = new BigInteger(widths.dataBits(), random);
            probe.add(write(word, data), gap, effect -> confirm(word, data, probe.cells(ramAddresses.get(word))));
        }
        if (design.has(Role.RESET)) {
            watchReset(probe, gap);
        }
        return probe;
    }

    private void locate(int word, Probe.Effect effect) {
        requireChange(effect, word);
        if (effect.changed().size() > 1) {
            throw new Violation(
                    "A write changes more than one word of the RAM",
                    "Writing word " + word + " changed the RAM's words "
                            + effect.changed().keySet() + ".");
        }
        int address = effect.changed().keySet().iterator().next();
        Integer other = words.put(address, word);
        if (other != null) {
            throw new Violation(
                    "Two addresses share one word of the RAM",
                    "Words " + other + " and " + word + " both go to the RAM's word " + address
                            + ". If the address counts bytes, bind it as {pin: NAME, unit: byte}.");
        }
        ramAddresses.add(address);
    }

    private void addRow(BigInteger cells) {
        rows.add(cells.xor(zeros.get(0)));
        if (rows.size() < widths.dataBits()) {
            return;
        }
        LinearMap map = new LinearMap(rows, widths.codewordBits());
        if (!map.keepsAllData()) {
            int lost = rows.indexOf(BigInteger.ZERO);
            throw new Violation(
                    "Different data is stored alike",
                    lost < 0
                            ? "The stored bits do not tell all data apart."
                            : "Data bit " + lost + " changes no stored bit.");
        }
        storage = new Storage(map, ramAddresses, zeros);
    }

    /** Compares what the first word holds with the code that the binding names, if it names one. */
    private void compare(BigInteger data, BigInteger cells) {
        Code code = design.binding().behaviour().code().orElse(null);
        if (code == null) {
            return;
        }
        String bug = "The design does not write the code that the binding names";
        if (code.dataBits() != widths.dataBits() || code.codewordBits() != widths.codewordBits()) {
            throw new Violation(
                    bug,
                    code.name() + " has " + code.dataBits() + " bits in " + code.codewordBits() + ", and the design "
                            + widths.dataBits() + " in " + widths.codewordBits() + ".");
        }
        long[] limbs = code.newData();
        long[] codeword = code.newCodeword();
        Arrays.setAll(limbs, i -> data.shiftRight(64 * i).longValue());
        code.encode(limbs, codeword);
        BigInteger due = BigInteger.ZERO;
        for (int i = 0; i < widths.codewordBits(); i++) {
            due = (codeword[i / 64] >>> i & 1) == 1 ? due.setBit(i) : due;
        }
        if (!due.equals(cells)) {
            throw new Violation(
                    bug,
                    "It stores " + Step.hex(data) + " as " + Step.hex(cells) + ", and " + code.name() + " as "
                            + Step.hex(due) + ". 'code: learn' takes any linear code.");
        }
    }

    private void confirm(int word, BigInteger data, BigInteger cells) {
        BigInteger due = Objects.requireNonNull(storage).cells(word, data);
        if (!cells.equals(due)) {
            throw new Violation(
                    "What is stored is not a linear code of the data",
                    "Word " + word + " holds " + Step.hex(cells)
                            + ", and the codewords of its data's single bits add up to " + Step.hex(due)
                            + ". The encoder may depend on an earlier access.");
        }
    }

    /** A design that clears its memory clears all of it; one that loses only some words has a bug, found later. */
    private void watchReset(Probe probe, int gap) {
        for (int word = 0; word < widths.words(); word++) {
            probe.add(write(word, ones), word == widths.words() - 1 ? settle : gap, effect -> {});
        }
        probe.add(new Step.Wait(Step.Purpose.RESET, design.binding().timing().resetCycles()), 1, effect -> {});
        probe.add(
                new Step.Read(0),
                settle,
                effect -> resetClears = words.entrySet().stream()
                        .allMatch(entry -> probe.cells(entry.getKey()).equals(zeros.get(entry.getValue()))));
    }
}
