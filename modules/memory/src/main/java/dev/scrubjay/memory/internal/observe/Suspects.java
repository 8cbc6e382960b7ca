package dev.scrubjay.memory.internal.observe;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The words that may be in error, with since when each has held an error that nobody has seen. A scrubbed memory seldom
 * has more than one, so the newest is kept outside the map.
 */
public final class Suspects {
    private static final long SEEN = -1;
    private static final long ABSENT = -2;

    private final LongLongHashMap older = new LongLongHashMap();
    private final Clock clock;
    private long newest = ABSENT;
    private long newestSince;
    private double latentNanos;
    private long latentErrors;

    public Suspects(Clock clock) {
        this.clock = clock;
    }

    private long since(long word) {
        return word == newest ? newestSince : older.isEmpty() ? ABSENT : older.getOrDefault(word, ABSENT);
    }

    private void setSince(long word, long nanos) {
        if (word == newest) {
            newestSince = nanos;
        } else {
            older.put(word, nanos);
        }
    }

    private void spill() {
        if (newest != ABSENT) {
            older.put(newest, newestSince);
            newest = ABSENT;
        }
    }

    /** Adds a word, and returns whether it is new. {@code hit} says that a fault has just hit it. */
    public boolean add(long word, boolean hit) {
        long since = since(word);
        if (since == ABSENT) {
            spill();
            newest = word;
            newestSince = hit ? clock.now() : SEEN;
        } else if (hit && since == SEEN) {
            setSince(word, clock.now());
        }
        return since == ABSENT;
    }

    /** Ends the latency of a word's error, which was found or overwritten. Returns whether it had one. */
    public boolean resolve(long word) {
        long since = since(word);
        if (since < 0) {
            return false;
        }
        setSince(word, SEEN);
        latentNanos += clock.now() - since;
        latentErrors++;
        return true;
    }

    public boolean contains(long word) {
        return since(word) != ABSENT;
    }

    /** Adds a word that a fault hit at an earlier time. */
    public void addSince(long word, long nanos) {
        add(word, true);
        setSince(word, nanos);
    }

    public void remove(long word) {
        if (word == newest) {
            newest = ABSENT;
        } else {
            older.remove(word);
        }
    }

    public boolean isEmpty() {
        return newest == ABSENT && older.isEmpty();
    }

    public long[] inOrder() {
        spill();
        return Saved.sortedKeys(older);
    }

    /** Returns the time that errors were latent, summed over those that were found or overwritten. */
    public double latentNanos() {
        return latentNanos;
    }

    /** Returns the errors that were found or overwritten. Several faults in one word meanwhile count as one. */
    public long latentErrors() {
        return latentErrors;
    }

    public void clear() {
        if (!older.isEmpty()) {
            older.clear();
        }
        newest = ABSENT;
        latentNanos = 0;
        latentErrors = 0;
    }

    public void save(DataOutput out) throws IOException {
        spill();
        Saved.write(out, older);
        out.writeDouble(latentNanos);
        out.writeLong(latentErrors);
    }

    public void restore(DataInput in) throws IOException {
        newest = ABSENT;
        Saved.read(in, older);
        latentNanos = in.readDouble();
        latentErrors = in.readLong();
    }
}
