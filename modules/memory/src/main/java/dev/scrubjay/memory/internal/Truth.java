package dev.scrubjay.memory.internal;

import dev.scrubjay.code.Status;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.Storage;
import dev.scrubjay.snapshot.internal.Saved;
import dev.scrubjay.store.internal.PagedStore;
import dev.scrubjay.store.internal.SparseStore;
import dev.scrubjay.store.internal.WordStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps what was written, and judges each read by it. */
public final class Truth implements GroundTruth {
    private final WordStore store;
    private final CellArray array;
    private final Clock clock;
    private final long[] expected;
    private final long tail;
    private long silentReads;
    private long flaggedReads;
    private @Nullable Failure first;

    Truth(Blueprint blueprint, WordStore.FirstContents contents, CellArray array, Clock clock) {
        int bits = blueprint.code().dataBits();
        this.array = array;
        this.clock = clock;
        expected = new long[(bits + 63) >>> 6];
        tail = -1L >>> -bits;
        store = blueprint.storage() == Storage.PAGED
                ? new PagedStore(blueprint.words(), bits, contents)
                : new SparseStore(bits, contents);
    }

    void written(long word, long[] data, long @Nullable [] mask) {
        if (mask == null) {
            System.arraycopy(data, 0, expected, 0, expected.length);
        } else {
            store.read(word, expected);
            Bits.merge(expected, data, mask);
        }
        expected[expected.length - 1] &= tail;
        store.write(word, expected);
    }

    boolean matches(long word, long[] data) {
        store.read(word, expected);
        int last = expected.length - 1;
        long differs = (expected[last] ^ data[last]) & tail;
        for (int i = 0; i < last; i++) {
            differs |= expected[i] ^ data[i];
        }
        return differs == 0;
    }

    /** Records a read's outcome, and returns whether it was right. */
    boolean judge(long word, long[] data, Status status, FoundBy foundBy) {
        if (status == Status.UNCORRECTABLE) {
            flaggedReads++;
        } else if (matches(word, data)) {
            return true;
        } else {
            silentReads++;
        }
        if (first == null) {
            first = new Failure(clock.now, word, status != Status.UNCORRECTABLE, foundBy);
        }
        return false;
    }

    public boolean hasFailed() {
        return first != null;
    }

    @Override
    public void expected(long word, long[] data) {
        array.physicalOf(word);
        store.read(word, data);
    }

    @Override
    public long silentReads() {
        return silentReads;
    }

    @Override
    public long flaggedReads() {
        return flaggedReads;
    }

    @Override
    public Optional<Failure> firstFailure() {
        return Optional.ofNullable(first);
    }

    void clear() {
        store.clear();
        silentReads = 0;
        flaggedReads = 0;
        first = null;
    }

    WordStore store() {
        return store;
    }

    /** Saves all but the store. */
    void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {silentReads, flaggedReads});
        out.writeBoolean(first != null);
        if (first != null) {
            Saved.write(out, new long[] {first.timeNanos(), first.word()});
            out.writeBoolean(first.silent());
            out.writeUTF(first.foundBy().name());
        }
    }

    void restore(DataInput in) throws IOException {
        silentReads = in.readLong();
        flaggedReads = in.readLong();
        first = in.readBoolean()
                ? new Failure(in.readLong(), in.readLong(), in.readBoolean(), FoundBy.valueOf(in.readUTF()))
                : null;
    }
}
