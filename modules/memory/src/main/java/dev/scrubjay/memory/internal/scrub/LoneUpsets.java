package dev.scrubjay.memory.internal.scrub;

import dev.scrubjay.memory.internal.array.Bits;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.memory.internal.observe.Suspects;
import java.util.function.LongUnaryOperator;

/**
 * The shortcut of plain trials. One flipped cell in a sound word, with no other fault before the word's next visit, is
 * corrected there and leaves nothing behind. So it is only noted and counted. If anything else reaches the word in
 * time, the flip is stored after all and the trial goes on as if it always had been, with the same random numbers.
 *
 * <p>A study turns this on only for a controller and code that it has seen mend every such flip, and only if nothing
 * but scheduled visits looks at words.
 */
public final class LoneUpsets {
    /** Queues a word's visit. */
    interface VisitQueue {
        void add(long word, long nanos);
    }

    private static final int SLOT_BITS = 10;

    /** A noted flip is its word, the time of its visit, its own time, and the trial's number above its cell. */
    private static final int WORD = 0;

    private static final int VISIT = 1;
    private static final int SINCE = 2;
    private static final int TRIAL_AND_CELL = 3;
    private static final int CELL_BITS = 16;

    private final CellArray array;
    private final Suspects suspects;
    private final Clock clock;
    private final LongUnaryOperator nextVisit;
    private final VisitQueue queue;

    /** By a hash of the word. A flip whose slot is taken goes the full way. */
    private long[] notes = {};

    private int[] usedSlots = {};
    private int used;
    private long trial;

    /** The last time at which a visit will be made, or -1 if the shortcut is off. */
    private long endNanos = -1;

    private long mended;
    private double waitedNanos;

    LoneUpsets(CellArray array, Suspects suspects, Clock clock, LongUnaryOperator nextVisit, VisitQueue queue) {
        this.array = array;
        this.suspects = suspects;
        this.clock = clock;
        this.nextVisit = nextVisit;
        this.queue = queue;
    }

    void clear() {
        endNanos = -1;
        used = 0;
        trial++;
        mended = 0;
        waitedNanos = 0;
    }

    /** Turns the shortcut on for a trial of 1-bit cells that ends at a time. */
    public void allowUntil(long nanos) {
        if (notes.length == 0) {
            notes = new long[4 << SLOT_BITS];
            usedSlots = new int[1 << SLOT_BITS];
        }
        endNanos = nanos;
    }

    /** Takes over the flip of a cell and returns true, or returns false with the word's cells up to date. */
    public boolean absorb(long word, int cell) {
        if (endNanos < 0 || !array.isPlain()) {
            return false;
        }
        long now = clock.now();
        int at = (int) ((word * 0x9E3779B97F4A7C15L) >>> -SLOT_BITS) << 2;
        if (notes[at + TRIAL_AND_CELL] >>> CELL_BITS != trial) {
            notes[at + TRIAL_AND_CELL] = trial << CELL_BITS;
            notes[at + VISIT] = 0;
            usedSlots[used++] = at;
        } else if (notes[at + VISIT] > now) {
            if (notes[at + WORD] == word) {
                store(at);
            }
            return false;
        }
        if (suspects.contains(word)) {
            return false;
        }
        long visit = nextVisit.applyAsLong(word);
        notes[at + WORD] = word;
        notes[at + VISIT] = visit;
        notes[at + SINCE] = now;
        notes[at + TRIAL_AND_CELL] = trial << CELL_BITS | cell;
        if (visit > endNanos) {
            flip(at);
        } else {
            mended++;
            waitedNanos += (double) (visit - now);
        }
        return true;
    }

    /** Stores every flip whose visit is still to come. */
    public void storeAll() {
        for (int i = 0; i < used; i++) {
            if (notes[usedSlots[i] + VISIT] > clock.now()) {
                store(usedSlots[i]);
            }
        }
    }

    private void store(int at) {
        mended--;
        waitedNanos -= (double) (notes[at + VISIT] - notes[at + SINCE]);
        flip(at);
    }

    private void flip(int at) {
        long word = notes[at + WORD];
        Bits.xor(array.load(word), (int) notes[at + TRIAL_AND_CELL] & ((1 << CELL_BITS) - 1), 1, 1);
        array.storeLoaded(word);
        suspects.addSince(word, notes[at + SINCE]);
        queue.add(word, notes[at + VISIT]);
        notes[at + VISIT] = 0;
    }

    /** Returns the flips that count as visited and rewritten. Those whose visit is still to come are among them. */
    public long mended() {
        return mended;
    }

    /** Returns how long those flips wait for their visits, in all. */
    public double waitedNanos() {
        return waitedNanos;
    }
}
