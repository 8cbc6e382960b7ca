package dev.scrubjay.store.internal;

import net.openhft.chronicle.bytes.BytesStore;

/** The one place that takes memory from the system. */
final class NativeMemory {
    private NativeMemory() {}

    /** Returns zeroed off-heap bytes. This kind of store needs no JVM flag. */
    static BytesStore<?, ?> allocate(long bytes) {
        return BytesStore.nativeStoreWithFixedCapacity(bytes);
    }
}
