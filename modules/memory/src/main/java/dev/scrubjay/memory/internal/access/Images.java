package dev.scrubjay.memory.internal.access;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads raw binary files. */
public final class Images {
    private static final int WORDS_AT_ONCE = 4096;

    private Images() {}

    public static long load(HostBus bus, long address, Path image) {
        bus.requireRange(address, 0);
        try (InputStream in = Files.newInputStream(image)) {
            if (!Files.isRegularFile(image)) {
                throw new IOException("not a regular file");
            }
            long length = Files.size(image);
            if (length > bus.bytes() - address) {
                throw new InputException(image + ": " + length + " bytes do not fit at address " + bus.nameOf(address)
                        + " of a memory of " + bus.extent());
            }
            byte[] buffer = new byte[WORDS_AT_ONCE * bus.wordBytes()];
            for (long at = address; at < address + length; ) {
                // Pieces end on word boundaries, so that only the image's own ends are partial writes.
                int count = (int) Math.min(buffer.length - at % bus.wordBytes(), address + length - at);
                if (in.readNBytes(buffer, 0, count) < count) {
                    throw new IOException("it shrank while it was read");
                }
                bus.write(at, buffer, 0, count, true);
                at += count;
            }
            return length;
        } catch (IOException e) {
            throw FileErrors.unreadable(image, e);
        }
    }
}
