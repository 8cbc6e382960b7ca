package dev.scrubjay.memory.internal.access;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.Bits;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.inject.Injector;
import dev.scrubjay.memory.internal.observe.AccessCounts;
import dev.scrubjay.memory.internal.observe.Suspects;
import dev.scrubjay.memory.internal.observe.Truth;
import dev.scrubjay.memory.internal.scrub.ScrubEngine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads and writes of one word through the controller, with everybody told who needs to know. */
public final class WordAccess {
    private final MemorySpec spec;
    private final CellArray array;
    private final ScrubEngine scrubber;
    private final Injector injector;
    private final Suspects suspects;
    private final AccessCounts counts;
    private final @Nullable Truth truth;

    /** Copies of what the host is writing, since the controller may use the host's arrays as it likes. */
    private final long[] givenData;

    private final long[] givenMask;
    private final long[] givenCodeword;

    /** Whether anybody needs to hear of accesses to clean words. */
    private boolean observed;

    private boolean scheduleWatches;

    public WordAccess(
            MemorySpec spec,
            CellArray array,
            ScrubEngine scrubber,
            Injector injector,
            Suspects suspects,
            @Nullable Truth truth,
            AccessCounts counts) {
        this.spec = spec;
        this.array = array;
        this.scrubber = scrubber;
        this.injector = injector;
        this.suspects = suspects;
        this.truth = truth;
        this.counts = counts;
        givenData = new long[(spec.code().dataBits() + 63) >>> 6];
        givenMask = new long[givenData.length];
        givenCodeword = new long[(spec.code().codewordBits() + 63) >>> 6];
    }

    /** Takes up a new schedule. */
    public void restart() {
        scheduleWatches = scrubber.schedule().watchesHost();
        observed = truth != null || scheduleWatches;
    }

    /** Returns whether a clean access concerns nobody but the controller. */
    boolean isPlain() {
        return !observed && array.isPlain() && !injector.isArmed();
    }

    public Status read(long word, long[] data) {
        return readDone(word, data, array.controllerFor(word).read(word, data));
    }

    Status readDone(long word, long[] data, Status status) {
        counts.reads++;
        if (status != Status.CLEAN || observed) {
            if (status != Status.CLEAN) {
                counts.readWasFaulty();
            }
            judge(word, data, status);
            tellSchedule();
        }
        return status;
    }

    /** Reads a word as the host would, but counts no access. */
    public void check(long word, long[] data) {
        judge(word, data, array.controllerFor(word).read(word, data));
    }

    private void judge(long word, long[] data, Status status) {
        if (status != Status.CLEAN) {
            scrubber.found(word, status);
        }
        if (truth != null) {
            truth.judge(word, data, status, FoundBy.READ);
        }
    }

    public void write(long word, long[] data) {
        if (observed || injector.isArmed()) {
            writeObserved(word, data);
        } else {
            array.controllerFor(word).write(word, data);
            counts.writes++;
        }
    }

    private void writeObserved(long word, long[] data) {
        System.arraycopy(data, 0, givenData, 0, givenData.length);
        array.controllerFor(word).write(word, data);
        counts.writes++;
        written(word, null);
    }

    public Status writePartial(long word, long[] data, long[] mask) {
        if (truth != null) {
            System.arraycopy(data, 0, givenData, 0, givenData.length);
            System.arraycopy(mask, 0, givenMask, 0, givenMask.length);
        }
        Status status = array.controllerFor(word).writePartial(word, data, mask);
        counts.partialWrites++;
        if (status != Status.CLEAN) {
            scrubber.found(word, status);
        }
        if (truth != null && status == Status.UNCORRECTABLE) {
            truth.judge(word, givenData, status, FoundBy.PARTIAL_WRITE);
        }
        written(word, givenMask);
        return status;
    }

    private void written(long word, long @Nullable [] mask) {
        if (truth != null) {
            truth.written(word, givenData, mask);
        }
        injector.hostWrote(word);
        tellSchedule();
    }

    private void tellSchedule() {
        if (scheduleWatches) {
            scrubber.hostAccessed();
        }
    }

    /** Writes a whole word in a trial, where that also ends the latency of any error in it. */
    public void overwrite(long word, long[] data) {
        write(word, data);
        suspects.resolve(word);
    }

    public Status peek(long word, long[] data) {
        return array.look(word, data);
    }

    /** Returns whether a read would find the word clean, and right as far as is known. */
    public boolean isSound(long word) {
        return peek(word, givenData) == Status.CLEAN && (truth == null || truth.matches(word, givenData));
    }

    /** Changes data beneath the controller. XORing in the difference of two codewords keeps the error pattern. */
    void poke(long word, long[] data, long[] mask) {
        System.arraycopy(data, 0, givenData, 0, givenData.length);
        System.arraycopy(mask, 0, givenMask, 0, givenMask.length);
        scrubber.visits().finish(word);
        Controller controller = array.controllerFor(word);
        controller.flush();
        long[] value = spec.code().newData();
        long[] before = spec.code().newCodeword();
        long[] after = spec.code().newCodeword();
        array.look(word, value);
        controller.encode(word, value.clone(), before);
        Bits.merge(value, givenData, givenMask);
        controller.encode(word, value, after);
        long physical = array.physicalOf(word);
        long[] cells = array.load(physical);
        for (int i = 0; i < before.length; i++) {
            cells[i] ^= before[i] ^ after[i];
        }
        array.storeLoaded(physical);
        if (array.hasDefect(word)) {
            scrubber.watch(word, false);
        }
        if (truth != null) {
            truth.written(word, givenData, givenMask);
        }
    }

    /** Reads a word's cells past the controller. */
    void readCodeword(long word, long[] codeword) {
        array.controllerFor(word).flush();
        array.read(array.homeOf(word), codeword);
        counts.reads++;
        tellSchedule();
    }

    /** Writes a word's cells past the controller. They need not be a codeword, so the scrubber must look at them. */
    void writeCodeword(long word, long[] codeword) {
        System.arraycopy(codeword, 0, givenCodeword, 0, givenCodeword.length);
        givenCodeword[givenCodeword.length - 1] &= -1L >>> -spec.code().codewordBits();
        scrubber.visits().finish(word);
        array.controllerFor(word).flush();
        array.write(array.homeOf(word), givenCodeword);
        counts.writes++;
        if (spec.code().checkBits() > 0) {
            scrubber.watch(word, false);
        }
        if (truth != null) {
            spec.code().decode(givenCodeword, givenData);
        }
        written(word, null);
    }

    /** Writes zero to every word. */
    void initialise() {
        array.requireOpen();
        long[] zero = spec.code().newData();
        for (long word = 0; word < spec.words(); word++) {
            Arrays.fill(zero, 0);
            write(word, zero);
        }
        scrubber.visitEveryWord(!array.controller().ignoresCleanVisits());
    }
}
