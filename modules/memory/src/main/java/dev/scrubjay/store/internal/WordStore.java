package dev.scrubjay.store.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Words of a fixed width, each with contents from the start, of which only the touched ones take space. */
public interface WordStore extends AutoCloseable {
    /** Derives what a word holds before it is first written. */
    @FunctionalInterface
    interface FirstContents {
        void derive(long word, long[] into);
    }

    /** Reads a word. Bits beyond its width come out as zero. */
    void read(long word, long[] into);

    /** Writes a word, whose bits beyond its width must be zero. */
    void write(long word, long[] from);

    /** Hints that a word may hold its first contents again, so that its space may be free. */
    void settle(long word);

    /** Gives every word its first contents again. */
    void clear();

    long offHeapBytes();

    void save(DataOutput out) throws IOException;

    void restore(DataInput in) throws IOException;

    @Override
    void close();
}
