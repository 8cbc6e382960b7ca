package dev.scrubjay.memory.internal.observe;

import dev.scrubjay.code.Status;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.Bits;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.snapshot.internal.Saved;
import dev.scrubjay.store.internal.WordStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongConsumer;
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
    private LongConsumer onFailure = word -> {};

    public Truth(MemorySpec spec, CellArray array, Clock clock) {
        int bits = spec.code().dataBits();
        this.array = array;
        this.clock = clock;
        expected = new long[(bits + 63) >>> 6];
        tail = -1L >>> -bits;
        store = array.newDataStore();
    }

    public void written(long word, long[] data, long @Nullable [] mask) {
        if (mask == null) {
            System.arraycopy(data, 0, expected, 0, expected.length);
        } else {
            store.read(word, expected);
            Bits.merge(expected, data, mask);
        }
        expected[expected.length - 1] &= tail;
        store.write(word, expected);
    }

    public boolean matches(long word, long[] data) {
        store.read(word, expected);
        int last = expected.length - 1;
        long differs = (expected[last] ^ data[last]) & tail;
        for (int i = 0; i < last; i++) {
            differs |= expected[i] ^ data[i];
        }
        return differs == 0;
    }

    /** Records a read's outcome, and returns whether it was right. */
    public boolean judge(long word, long[] data, Status status, FoundBy foundBy) {
        if (status == Status.UNCORRECTABLE) {
            flaggedReads++;
        } else if (matches(word, data)) {
            return true;
        } else {
            silentReads++;
        }
        if (first == null) {
            first = new Failure(clock.now(), word, status != Status.UNCORRECTABLE, foundBy);
        }
        onFailure.accept(word);
        return false;
    }

    /** Names who hears of the word of each failed read. */
    public void onFailure(LongConsumer listener) {
        onFailure = listener;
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

    public void clear() {
        store.clear();
        silentReads = 0;
        flaggedReads = 0;
        first = null;
    }

    public WordStore store() {
        return store;
    }

    /** Saves all but the store. */
    public void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {silentReads, flaggedReads});
        out.writeBoolean(first != null);
        if (first != null) {
            Saved.write(out, new long[] {first.timeNanos(), first.word()});
            out.writeBoolean(first.silent());
            out.writeUTF(first.foundBy().name());
        }
    }

    public void restore(DataInput in) throws IOException {
        silentReads = in.readLong();
        flaggedReads = in.readLong();
        first = in.readBoolean()
                ? new Failure(in.readLong(), in.readLong(), in.readBoolean(), FoundBy.valueOf(in.readUTF()))
                : null;
    }
}
