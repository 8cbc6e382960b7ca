package dev.scrubjay.store.internal;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import net.openhft.chronicle.bytes.BytesStore;

/** Keeps only the words that were written, one by one. For large memories of which faults touch little. */
public final class SparseStore implements WordStore {
    /** Below this many words, finding out whether one can go costs more than it saves. */
    private static final int CROWDED = 1 << 12;

    private final FirstContents first;
    private final LongIntHashMap slots = new LongIntHashMap(8, 0.5);
    private final IntArrayList free = new IntArrayList();
    private final int limbs;
    private final long[] held;
    private final long[] derived;
    private BytesStore<?, ?> bytes;
    private int capacity = 64;

    // A fault or a visit touches one word several times in a row.
    private long recentWord = -1;
    private long recentOffset;

    public SparseStore(int bits, FirstContents first) {
        this.first = first;
        limbs = (bits + 63) >>> 6;
        held = new long[limbs];
        derived = new long[limbs];
        bytes = NativeMemory.allocate(offsetOf(capacity));
    }

    private long offsetOf(int slot) {
        return 8L * limbs * slot;
    }

    private boolean find(long word) {
        if (word != recentWord) {
            int slot = slots.isEmpty() ? -1 : slots.getOrDefault(word, -1);
            if (slot < 0) {
                return false;
            }
            recentWord = word;
            recentOffset = offsetOf(slot);
        }
        return true;
    }

    @Override
    public void read(long word, long[] into) {
        if (!find(word)) {
            first.derive(word, into);
            return;
        }
        // Most words are one or two longs, for which setting up a loop costs more than the copy.
        into[0] = bytes.readLong(recentOffset);
        if (limbs > 1) {
            into[1] = bytes.readLong(recentOffset + 8);
            for (int i = 2; i < limbs; i++) {
                into[i] = bytes.readLong(recentOffset + 8L * i);
            }
        }
    }

    @Override
    public void write(long word, long[] from) {
        if (!find(word)) {
            int slot = free.isEmpty() ? slots.size() : free.removeLast();
            if (slot == capacity) {
                grow();
            }
            slots.put(word, slot);
            recentWord = word;
            recentOffset = offsetOf(slot);
        }
        bytes.writeLong(recentOffset, from[0]);
        if (limbs > 1) {
            bytes.writeLong(recentOffset + 8, from[1]);
            for (int i = 2; i < limbs; i++) {
                bytes.writeLong(recentOffset + 8L * i, from[i]);
            }
        }
    }

    private void grow() {
        BytesStore<?, ?> larger = NativeMemory.allocate(offsetOf(Math.multiplyExact(capacity, 2)));
        for (long at = 0, end = offsetOf(capacity); at < end; at += 8) {
            larger.writeLong(at, bytes.readLong(at));
        }
        bytes.releaseLast();
        bytes = larger;
        capacity *= 2;
    }

    @Override
    public void settle(long word) {
        if (slots.size() >= CROWDED && find(word)) {
            read(word, held);
            first.derive(word, derived);
            if (Arrays.equals(held, derived)) {
                free.add(slots.remove(word));
                recentWord = -1;
            }
        }
    }

    @Override
    public void clear() {
        if (!slots.isEmpty()) {
            slots.clear();
        }
        free.elementsCount = 0;
        recentWord = -1;
    }

    @Override
    public long offHeapBytes() {
        return offsetOf(capacity);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        long[] words = slots.keys().toArray();
        Arrays.sort(words);
        out.writeInt(words.length);
        for (long word : words) {
            out.writeLong(word);
            read(word, held);
            Saved.write(out, held);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        clear();
        for (int left = in.readInt(); left > 0; left--) {
            long word = in.readLong();
            Saved.read(in, held);
            write(word, held);
        }
    }

    @Override
    public void close() {
        clear();
        bytes.releaseLast();
    }
}
