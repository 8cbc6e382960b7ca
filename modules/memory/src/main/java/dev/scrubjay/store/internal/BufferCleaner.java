package dev.scrubjay.store.internal;

import java.nio.ByteBuffer;
import java.util.ServiceLoader;
import net.openhft.chronicle.core.cleaner.spi.ByteBufferCleanerService;
import net.openhft.chronicle.core.internal.cleaner.Jdk9ByteBufferCleanerService;

/**
 * Registers Chronicle's own cleaner for JDK 9 and later, which its jar ships but does not list. With none listed,
 * Chronicle falls back on one that needs JVM flags, and warns in every host.
 */
public final class BufferCleaner implements ByteBufferCleanerService {
    private final ByteBufferCleanerService chronicle = new Jdk9ByteBufferCleanerService();

    /** For {@link ServiceLoader}. */
    public BufferCleaner() {}

    @Override
    public void clean(ByteBuffer buffer) {
        chronicle.clean(buffer);
    }

    @Override
    public Impact impact() {
        return chronicle.impact();
    }
}
