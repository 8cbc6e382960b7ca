package dev.scrubjay.clib.internal;

import java.nio.ByteBuffer;

/** Calls the host's functions, each given by its address and a context. The library registers these from natives.c. */
final class Callbacks {
    private Callbacks() {}

    static native void error(long function, long context, long[] event);

    static native int sink(long function, long context, ByteBuffer bytes, int length);

    static native long source(long function, long context, ByteBuffer bytes, int length);

    static native int progress(long function, long context, int done, int points);
}
