package dev.scrubjay.store.internal;

import java.util.logging.Filter;
import java.util.logging.Logger;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.core.UnsafeMemory;

/** The one place that takes memory from the system. */
public final class NativeMemory {
    /** Names the file that Chronicle copies into the JVM's properties as it starts. Unset, it looks in . and .. for one. */
    private static final String PROPERTIES_KEY = "system.properties";

    static {
        boolean hostNamesFile = System.getProperty(PROPERTIES_KEY) != null;
        if (!hostNamesFile) {
            System.setProperty(PROPERTIES_KEY, "META-INF/scrubjay/no.properties");
        }
        // As it starts, Chronicle asks for JVM flags on behalf of a fallback cleaner that it then does not choose.
        Logger fallback =
                Logger.getLogger("net.openhft.chronicle.core.internal.cleaner.ReflectionBasedByteBufferCleanerService");
        Filter before = fallback.getFilter();
        fallback.setFilter(entry -> false);
        try {
            allocate(8).releaseLast();
        } finally {
            fallback.setFilter(before);
            if (!hostNamesFile) {
                System.clearProperty(PROPERTIES_KEY);
            }
        }
    }

    private NativeMemory() {}

    /** Reads memory that a native host owns. Nothing checks the address. */
    public static long readLong(long address) {
        return UnsafeMemory.unsafeGetLong(address);
    }

    /** Writes memory that a native host owns. Nothing checks the address. */
    public static void writeLong(long address, long value) {
        UnsafeMemory.unsafePutLong(address, value);
    }

    /** Returns zeroed off-heap bytes. This kind of store needs no JVM flag. */
    public static BytesStore<?, ?> allocate(long bytes) {
        return BytesStore.nativeStoreWithFixedCapacity(bytes);
    }
}
