package dev.scrubjay.memory.internal.spi.time;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** A binary heap of (time, word), earliest first and then lowest word, that allocates only to grow. */
public final class WordQueue {
    private long[] times = new long[16];
    private long[] words = new long[16];
    private int size;

    public int size() {
        return size;
    }

    public long firstNanos() {
        return size == 0 ? Nanos.NEVER : times[0];
    }

    public void add(long nanos, long word) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            words = Arrays.copyOf(words, 2 * size);
        }
        int at = size++;
        while (at > 0 && !before((at - 1) >>> 1, nanos, word)) {
            at = pull((at - 1) >>> 1, at);
        }
        times[at] = nanos;
        words[at] = word;
    }

    /** Removes the first entry and returns its word. */
    public long poll() {
        long first = words[0];
        if (size == 1) {
            size = 0;
            return first;
        }
        long nanos = times[--size];
        long word = words[size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && before(child + 1, times[child], words[child])) {
                child++;
            }
            if (!before(child, nanos, word)) {
                break;
            }
            at = pull(child, at);
        }
        times[at] = nanos;
        words[at] = word;
        return first;
    }

    private boolean before(int at, long nanos, long word) {
        return times[at] < nanos || (times[at] == nanos && words[at] < word);
    }

    private int pull(int from, int to) {
        times[to] = times[from];
        words[to] = words[from];
        return from;
    }

    /** Gives every entry after {@code now} a new time. */
    public void retime(long now, LongUnaryOperator nanosOfWord) {
        int count = size;
        size = 0;
        // Adding the ith entry touches only places up to i, so the rest are still there to be read.
        for (int i = 0; i < count; i++) {
            add(times[i] <= now ? times[i] : nanosOfWord.applyAsLong(words[i]), words[i]);
        }
    }

    public void clear() {
        size = 0;
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int i = 0; i < size; i++) {
            out.writeLong(times[i]);
            out.writeLong(words[i]);
        }
    }

    public void restore(DataInput in) throws IOException {
        clear();
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readLong(), in.readLong());
        }
    }
}
