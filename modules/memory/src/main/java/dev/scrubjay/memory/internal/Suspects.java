package dev.scrubjay.memory.internal;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The words that may be in error, with since when each has held an error that nobody has seen. */
public final class Suspects {
    private static final long SEEN = -1;

    private final LongLongHashMap latentSince = new LongLongHashMap();
    private final Clock clock;
    private double latentNanos;
    private long latentErrors;

    Suspects(Clock clock) {
        this.clock = clock;
    }

    /** Adds a word, and returns whether it is new. {@code hit} says that a fault has just hit it. */
    boolean add(long word, boolean hit) {
        int at = latentSince.indexOf(word);
        if (!latentSince.indexExists(at)) {
            latentSince.indexInsert(at, word, hit ? clock.now : SEEN);
            return true;
        } else if (hit && latentSince.indexGet(at) == SEEN) {
            latentSince.indexReplace(at, clock.now);
        }
        return false;
    }

    /** Ends the latency of a word's error, which was found or overwritten. Returns whether it had one. */
    boolean resolve(long word) {
        int at = latentSince.indexOf(word);
        long since = latentSince.indexExists(at) ? latentSince.indexReplace(at, SEEN) : SEEN;
        if (since == SEEN) {
            return false;
        }
        latentNanos += clock.now - since;
        latentErrors++;
        return true;
    }

    void remove(long word) {
        latentSince.remove(word);
    }

    boolean isEmpty() {
        return latentSince.isEmpty();
    }

    long[] inOrder() {
        return Saved.sortedKeys(latentSince);
    }

    /** Returns the time that errors were latent, summed over those that were found or overwritten. */
    public double latentNanos() {
        return latentNanos;
    }

    /** Returns the errors that were found or overwritten. Several faults in one word meanwhile count as one. */
    public long latentErrors() {
        return latentErrors;
    }

    void clear() {
        if (!latentSince.isEmpty()) {
            latentSince.clear();
        }
        latentNanos = 0;
        latentErrors = 0;
    }

    void save(DataOutput out) throws IOException {
        Saved.write(out, latentSince);
        out.writeDouble(latentNanos);
        out.writeLong(latentErrors);
    }

    void restore(DataInput in) throws IOException {
        Saved.read(in, latentSince);
        latentNanos = in.readDouble();
        latentErrors = in.readLong();
    }
}
