package dev.scrubjay.memory.internal.array;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.controller.AddressMap;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Which physical word holds each address: through the controller's own map to its port, and from there to any spare. */
final class WordMap {
    private final long words;
    private final long spares;
    private final LongLongHashMap spareOf = new LongLongHashMap();
    private final LongLongHashMap userOf = new LongLongHashMap();
    private @Nullable AddressMap scrambling;
    private long sparesUsed;

    WordMap(long words, long spares) {
        this.words = words;
        this.spares = spares;
    }

    void scramble(@Nullable AddressMap map) {
        scrambling = map;
    }

    /** Returns whether every address is its own physical word. */
    boolean isIdentity() {
        return scrambling == null && sparesUsed == 0;
    }

    long portWordOf(long hostWord) {
        if (scrambling == null) {
            return hostWord;
        }
        long portWord = scrambling.cellWordOf(hostWord);
        if (portWord < 0 || portWord >= words || scrambling.hostWordOf(portWord) != hostWord) {
            throw new IllegalStateException("the controller's address map is no bijection of the " + words
                    + " words: it keeps word " + hostWord + " at " + portWord);
        }
        return portWord;
    }

    long hostWordOf(long portWord) {
        return scrambling == null ? portWord : scrambling.hostWordOf(portWord);
    }

    long physicalOf(long portWord) {
        return sparesUsed == 0 ? portWord : spareOf.getOrDefault(portWord, portWord);
    }

    /** Returns the host's address that a physical word holds, or -1 if it is retired or a free spare. */
    long addressOf(long physical) {
        long portWord = physical >= words
                ? userOf.getOrDefault(physical, -1)
                : sparesUsed > 0 && spareOf.containsKey(physical) ? -1 : physical;
        return portWord < 0 ? -1 : hostWordOf(portWord);
    }

    void moveToSpare(long portWord) {
        userOf.remove(physicalOf(portWord));
        long spare = words + sparesUsed++;
        userOf.put(spare, portWord);
        spareOf.put(portWord, spare);
    }

    long sparesLeft() {
        return spares - sparesUsed;
    }

    void clear() {
        if (sparesUsed > 0) {
            spareOf.clear();
            userOf.clear();
        }
        sparesUsed = 0;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(sparesUsed);
        Saved.write(out, spareOf);
        Saved.write(out, userOf);
    }

    void restore(DataInput in) throws IOException {
        sparesUsed = in.readLong();
        Saved.read(in, spareOf);
        Saved.read(in, userOf);
    }
}
