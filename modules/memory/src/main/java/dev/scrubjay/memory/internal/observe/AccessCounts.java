package dev.scrubjay.memory.internal.observe;

import dev.scrubjay.memory.Latency;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The host's accesses so far, in words, and the time that they kept the memory busy. */
public final class AccessCounts {
    private final Latency latency;
    public long reads;
    public long writes;
    public long partialWrites;

    /** What reads of words in error took beyond the latency of a clean read. */
    private long extraNanos;

    public AccessCounts(Latency latency) {
        this.latency = latency;
    }

    public void readWasFaulty() {
        extraNanos += latency.correctedReadNanos() - latency.readNanos();
    }

    public long busyNanos() {
        return reads * latency.readNanos()
                + writes * latency.writeNanos()
                + partialWrites * latency.readModifyWriteNanos()
                + extraNanos;
    }

    public void clear() {
        reads = 0;
        writes = 0;
        partialWrites = 0;
        extraNanos = 0;
    }

    public void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {reads, writes, partialWrites, busyNanos()});
    }

    public void restore(DataInput in) throws IOException {
        reads = in.readLong();
        writes = in.readLong();
        partialWrites = in.readLong();
        extraNanos = 0;
        extraNanos = in.readLong() - busyNanos();
    }
}
