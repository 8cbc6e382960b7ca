package dev.scrubjay.memory.internal.event;

import com.carrotsearch.hppc.BufferAllocationException;

/** Running out of heap, as hosts expect to hear of it. The maps of words throw an exception of their own instead. */
public final class Heap {
    private Heap() {}

    public static OutOfMemoryError exhausted(BufferAllocationException cause) {
        OutOfMemoryError error = new OutOfMemoryError("Java heap space: too many words are written or in error at once;"
                + " raise the heap with -Xmx, scrub more often, or use a smaller memory");
        error.initCause(cause);
        return error;
    }
}
