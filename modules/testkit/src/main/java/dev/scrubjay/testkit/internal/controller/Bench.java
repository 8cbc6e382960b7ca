package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.AddressMap;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Snapshots;
import dev.scrubjay.testkit.internal.Verdict;
import dev.scrubjay.testkit.internal.Violation;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A controller on stand-in ports. It makes steps and records their effects. Of the controller's promises it holds only
 * those about calls: no exception, no address out of range, and no claim on the caller's arrays. It keeps cells by the
 * host's addresses, wherever the controller says that it puts them.
 */
final class Bench implements CellPort, ErrorSink {
    /** When the controller must store what it holds back. */
    enum Flushing {
        /** So that each step's effects can be judged at once. */
        AFTER_EACH_STEP,
        /** Only before a fault. */
        AS_A_MEMORY_DOES
    }

    static final int SPARES = 2;

    private static final Verdict NONE = new Verdict(Status.CLEAN, BigInteger.ZERO);

    private final Subject subject;
    private final Code code;
    private final List<Step> history;
    private final Map<Long, BigInteger> cells = new TreeMap<>();
    private final List<Outcome.Report> reports = new ArrayList<>();
    private final Map<Long, BigInteger> stored = new TreeMap<>();
    private final List<Long> spared = new ArrayList<>();
    private final Flushing flushing;
    private final Optional<AddressMap> addressMap;
    private Controller controller;

    /** Gives first contents while the controller is within a call of its own, as a memory never re-enters one. */
    private @Nullable Controller understudy;

    private boolean withinPort;
    private int sparesLeft = SPARES;
    private boolean creating;

    /** Makes a bench that adds each step to a history, which outlives a failure. */
    Bench(Subject subject, Flushing flushing, List<Step> history) {
        this.flushing = flushing;
        this.subject = subject;
        this.code = subject.code();
        this.history = history;
        controller = create();
        addressMap = controller.addressMap();
    }

    Bench(Subject subject, Flushing flushing) {
        this(subject, flushing, new ArrayList<>());
    }

    private Controller create() {
        creating = true;
        Controller made = subject.factory().create(code, this, this);
        creating = false;
        return made;
    }

    Subject subject() {
        return subject;
    }

    Controller controller() {
        return controller;
    }

    int sparesLeft() {
        return sparesLeft;
    }

    /** Returns a word's cells. As in a memory, they first hold what the controller would store for zero. */
    BigInteger cells(long word) {
        BigInteger held = cells.get(word);
        if (held == null) {
            held = encode(word, BigInteger.ZERO);
            cells.put(word, held);
        }
        return held;
    }

    BigInteger encode(long word, BigInteger data) {
        long[] codeword = BitVectors.dirty(code.codewordBits());
        if (withinPort && understudy == null) {
            understudy = create();
        }
        Controller encoder = withinPort && understudy != null ? understudy : controller;
        lend(data, input -> encoder.encode(word, input, codeword));
        return BitVectors.of(codeword).and(BitVectors.ones(code.codewordBits()));
    }

    Outcome run(Step step) {
        history.add(step);
        cells(step.word());
        reports.clear();
        stored.clear();
        spared.clear();
        try {
            Verdict verdict = call(step);
            if (flushing == Flushing.AFTER_EACH_STEP) {
                controller.flush();
            }
            return new Outcome(verdict, List.copyOf(reports), new TreeMap<>(stored), List.copyOf(spared));
        } catch (RuntimeException | IOException e) {
            throw new Violation("The controller throws instead of returning a verdict", step + " threw " + e, e);
        }
    }

    /** Makes a clean read or a write without the controller, as a memory may if that passes through; else as usual. */
    Outcome runBypassing(Step step) {
        if (step.kind() == Step.Kind.WRITE && controller.passesThrough()) {
            BigInteger codeword = BitVectors.encode(code, step.value());
            cells.put(step.word(), codeword);
            return new Outcome(NONE, List.of(), Map.of(step.word(), codeword), List.of());
        } else if (step.kind() == Step.Kind.READ && controller.passesThrough()) {
            Verdict verdict = Verdict.of(code, cells(step.word()));
            if (verdict.status() == Status.CLEAN) {
                return new Outcome(verdict, List.of(), Map.of(), List.of());
            }
        }
        return run(step);
    }

    private Verdict call(Step step) throws IOException {
        long word = step.word();
        switch (step.kind()) {
            case READ -> {
                return fetch(data -> controller.read(word, data));
            }
            case PEEK -> {
                return fetch(data -> controller.peek(word, data));
            }
            case BEGIN_SCRUB, BEGIN_REFRESH -> {
                return fetch(data -> controller.beginScrub(word, data, step.kind() == Step.Kind.BEGIN_REFRESH));
            }
            case WRITE_PARTIAL -> {
                Status[] status = {Status.CLEAN};
                lend(
                        step.value(),
                        data -> lend(step.mask(), mask -> status[0] = controller.writePartial(word, data, mask)));
                return new Verdict(status[0], BigInteger.ZERO);
            }
            case WRITE -> lend(step.value(), data -> controller.write(word, data));
            case ENCODE -> encode(word, step.value());
            case FLIP -> {
                controller.flush();
                cells.put(word, cells(word).xor(subject.toStored(word, step.value())));
            }
            case FLUSH -> controller.flush();
            case FINISH_SCRUB -> controller.finishScrub();
            case CLEAN_VISIT -> visitIfClean(word);
            case REPLACE -> controller = create();
            case RESTORE, ROLL_BACK -> restore(step.kind() == Step.Kind.ROLL_BACK);
        }
        return NONE;
    }

    private Verdict fetch(Function<long[], Status> call) {
        long[] data = BitVectors.dirty(code.dataBits());
        Status status = call.apply(data);
        Verdict verdict = new Verdict(status, BitVectors.of(data));
        BitVectors.scribbleOn(data);
        return verdict;
    }

    private void lend(BigInteger value, Consumer<long[]> call) {
        long[] array = BitVectors.padded(value, code.dataBits());
        long[] before = array.clone();
        call.accept(array);
        require(
                Arrays.equals(array, before),
                "The controller changes an array that belongs to its caller",
                () -> BitVectors.hex(BitVectors.of(before)) + " became " + BitVectors.hex(BitVectors.of(array)));
        BitVectors.scribbleOn(array);
    }

    private void visitIfClean(long word) {
        if (fetch(data -> controller.peek(word, data)).status() == Status.CLEAN) {
            fetch(data -> controller.beginScrub(word, data, false));
            controller.finishScrub();
        }
    }

    private void restore(boolean intoUsed) throws IOException {
        byte[] saved = Snapshots.of(controller);
        String identity = controller.identity();
        if (intoUsed) {
            meetOtherErrors();
        } else {
            controller = create();
        }
        Snapshots.restore(controller, identity, saved);
    }

    /** Gives the controller a past that its snapshot lacks, and then puts back all that a memory would. */
    private void meetOtherErrors() {
        Map<Long, BigInteger> cellsBefore = new TreeMap<>(cells);
        int sparesBefore = sparesLeft;
        for (long word : cellsBefore.keySet()) {
            for (int flips = 1; flips <= 2; flips++) {
                cells.put(
                        word,
                        encode(word, subject.sample()).xor(BitVectors.ones(Math.min(flips, code.codewordBits()))));
                fetch(data -> controller.read(word, data));
            }
        }
        cells.clear();
        cells.putAll(cellsBefore);
        sparesLeft = sparesBefore;
        reports.clear();
        stored.clear();
        spared.clear();
    }

    /** Checks an address at the cell port, and returns the host's word that lies there. */
    private long hostWordAt(long cellWord) {
        require(
                !creating,
                "The controller uses the cells while it is being made",
                () -> "It touched word " + BitVectors.hex(cellWord));
        require(
                cellWord >= 0 && cellWord <= subject.lastWord(),
                "The controller reaches past the end of the memory",
                () -> "It touched word " + BitVectors.hex(cellWord) + ", and the last is "
                        + BitVectors.hex(subject.lastWord()));
        return addressMap.isPresent() ? addressMap.get().hostWordOf(cellWord) : cellWord;
    }

    @Override
    public void read(long cellWord, long[] codeword) {
        long word = hostWordAt(cellWord);
        withinPort = true;
        long[] held = BitVectors.limbs(cells(word), code.codewordBits());
        withinPort = false;
        System.arraycopy(held, 0, codeword, 0, held.length);
    }

    @Override
    public void write(long cellWord, long[] codeword) {
        long word = hostWordAt(cellWord);
        BigInteger value = BitVectors.of(codeword).and(BitVectors.ones(code.codewordBits()));
        cells.put(word, value);
        stored.put(word, value);
    }

    @Override
    public boolean replaceWithSpare(long cellWord) {
        long word = hostWordAt(cellWord);
        if (sparesLeft == 0) {
            return false;
        }
        sparesLeft--;
        spared.add(word);
        withinPort = true;
        cells.put(word, encode(word, subject.complement(subject.sample())));
        withinPort = false;
        return true;
    }

    @Override
    public void report(ErrorKind kind, FoundBy foundBy, long word, long syndrome, int bit) {
        reports.add(new Outcome.Report(kind, foundBy, word, syndrome, bit));
    }
}
