package dev.scrubjay.memory.internal;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.Storage;
import dev.scrubjay.snapshot.internal.Saved;
import dev.scrubjay.store.internal.PagedStore;
import dev.scrubjay.store.internal.SparseStore;
import dev.scrubjay.store.internal.WordStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The cells, with their defects and spares. It checks every address and its own lifetime, since the store beneath does
 * not and a controller may be anyone's code.
 */
public final class CellArray implements CellPort {
    /** Hears of writes that matter beyond their contents. */
    interface Observer {
        /** A word may now be in error though no fault hit it: it was written over a defect, or moved to a spare. */
        void suspect(long word);

        void written(long physicalWord);

        /** Reads and writes may no longer go straight to the store. */
        void notPlain();
    }

    private final WordStore store;
    private final Observer observer;
    private final Defects defects;
    private final long words;
    private final long spares;
    private final int codewordLimbs;
    private final long codewordTail;
    private final long[] cells;
    private final LongLongHashMap spareOf = new LongLongHashMap();
    private final LongLongHashMap userOf = new LongLongHashMap();
    private long sparesUsed;
    private long writes;
    private boolean reportWrites;
    private boolean open = true;

    /** Addresses below this go straight to the store. Zero if the array is closed or any word needs more. */
    private long plainWords;

    CellArray(Blueprint blueprint, WordStore.FirstContents first, Observer observer) {
        Layout layout = blueprint.layout();
        int bits = layout.cellsPerWord() * layout.bitsPerCell();
        this.observer = observer;
        words = blueprint.words();
        spares = layout.words() - words;
        codewordLimbs = (blueprint.code().codewordBits() + 63) >>> 6;
        codewordTail = -1L >>> -blueprint.code().codewordBits();
        cells = new long[(bits + 63) >>> 6];
        defects = new Defects(layout, blueprint.levelMap());
        store = blueprint.storage() == Storage.PAGED
                ? new PagedStore(layout.words(), bits, first)
                : new SparseStore(bits, first);
        plainWords = cells.length == codewordLimbs ? words : 0;
    }

    private void refresh() {
        boolean plain = open && !reportWrites && sparesUsed == 0 && defects.isEmpty() && cells.length == codewordLimbs;
        plainWords = plain ? words : 0;
        if (!plain) {
            observer.notPlain();
        }
    }

    boolean isPlain() {
        return plainWords > 0;
    }

    @Override
    public void read(long word, long[] codeword) {
        if (word >= 0 && word < plainWords) {
            store.read(word, codeword);
        } else {
            readSpecial(word, codeword);
        }
    }

    private void readSpecial(long word, long[] codeword) {
        long physical = physicalOf(word);
        store.read(physical, cells);
        defects.overlay(physical, cells);
        System.arraycopy(cells, 0, codeword, 0, codewordLimbs);
    }

    @Override
    public void write(long word, long[] codeword) {
        if (word >= 0 && word < plainWords) {
            store.write(word, codeword);
        } else {
            writeSpecial(word, codeword);
        }
        writes++;
    }

    private void writeSpecial(long word, long[] codeword) {
        long physical = physicalOf(word);
        cells[cells.length - 1] = 0;
        System.arraycopy(codeword, 0, cells, 0, codewordLimbs);
        cells[codewordLimbs - 1] &= codewordTail;
        store.write(physical, cells);
        if (defects.covers(physical)) {
            observer.suspect(word);
        }
        if (reportWrites) {
            observer.written(physical);
        }
    }

    @Override
    public boolean replaceWithSpare(long word) {
        long old = physicalOf(word);
        if (sparesUsed == spares) {
            return false;
        }
        long spare = words + sparesUsed++;
        userOf.remove(old);
        userOf.put(spare, word);
        spareOf.put(word, spare);
        refresh();
        observer.suspect(word);
        return true;
    }

    /** Checks an address and returns the physical word that holds it. */
    public long physicalOf(long word) {
        requireOpen();
        if (word < 0 || word >= words) {
            throw new IndexOutOfBoundsException("word " + word + " is outside the memory's " + words + " words");
        }
        return sparesUsed == 0 ? word : spareOf.getOrDefault(word, word);
    }

    /** Returns the address that a physical word holds, or -1 if it is retired or a free spare. */
    public long addressOf(long physical) {
        if (physical >= words) {
            return userOf.getOrDefault(physical, -1);
        }
        return sparesUsed > 0 && spareOf.containsKey(physical) ? -1 : physical;
    }

    /** Returns what a physical word stores, beneath any defect, in an array that is good until the next call. */
    long[] load(long physical) {
        requireOpen();
        store.read(physical, cells);
        return cells;
    }

    /** Stores the array of {@link #load}. This is no write: nobody is told. */
    void storeLoaded(long physical) {
        store.write(physical, cells);
    }

    void settle(long word) {
        store.settle(word);
    }

    void addDefect(Defect defect) {
        requireOpen();
        defects.add(defect);
        refresh();
    }

    boolean removeDefect(Defect defect) {
        requireOpen();
        boolean removed = defects.remove(defect);
        refresh();
        return removed;
    }

    /** Returns whether a defect covers the word at an address. */
    public boolean hasDefect(long word) {
        return !defects.isEmpty() && defects.covers(physicalOf(word));
    }

    Defects defects() {
        return defects;
    }

    void reportWrites(boolean on) {
        reportWrites = on;
        refresh();
    }

    /** Returns a count that goes up when the controller writes, for telling whether a visit did. */
    long writes() {
        return writes;
    }

    long sparesLeft() {
        return spares - sparesUsed;
    }

    long offHeapBytes() {
        return open ? store.offHeapBytes() : 0;
    }

    boolean isOpen() {
        return open;
    }

    void requireOpen() {
        if (!open) {
            throw new IllegalStateException("the memory is closed");
        }
    }

    void clear() {
        store.clear();
        defects.clear();
        if (sparesUsed > 0) {
            spareOf.clear();
            userOf.clear();
        }
        sparesUsed = 0;
        writes = 0;
        reportWrites(false);
    }

    WordStore store() {
        return store;
    }

    /** Saves all but the store. */
    void save(DataOutput out) throws IOException {
        out.writeLong(sparesUsed);
        Saved.write(out, spareOf);
        Saved.write(out, userOf);
        defects.save(out);
    }

    void restore(DataInput in) throws IOException {
        sparesUsed = in.readLong();

        Saved.read(in, spareOf);
        Saved.read(in, userOf);
        defects.restore(in);
        refresh();
    }

    void close() {
        if (open) {
            open = false;
            refresh();
            store.close();
        }
    }
}
