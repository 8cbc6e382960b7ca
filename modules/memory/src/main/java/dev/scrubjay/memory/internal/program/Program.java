package dev.scrubjay.memory.internal.program;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;

/**
 * The bytes of a program, and where they go. Addresses are unsigned.
 *
 * @param segments in order of address, none empty and none overlapping
 * @param entry where the program starts, if the file says
 */
public record Program(List<Segment> segments, OptionalLong entry) {
    /** A run of bytes: those given, and then zeros up to its length. */
    public static final class Segment {
        private final long address;
        private final long length;
        private final byte[] given;

        Segment(long address, long length, byte[] given) {
            this.address = address;
            this.length = length;
            this.given = given;
        }

        public long address() {
            return address;
        }

        public long length() {
            return length;
        }

        /** Returns the address of the last byte, which unlike the one after it cannot wrap round. */
        public long last() {
            return address + length - 1;
        }

        public void copy(long from, byte[] into, int offset, int count) {
            int present = (int) Math.max(0, Math.min(count, given.length - from));
            System.arraycopy(given, (int) Math.min(from, given.length), into, offset, present);
            Arrays.fill(into, offset + present, offset + count, (byte) 0);
        }
    }

    /** Reads a file of either format, which it tells by the contents. */
    public static Program read(Path file) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException("not a regular file");
            }
            try (FileChannel channel = FileChannel.open(file)) {
                return ElfFile.isElf(channel) ? new ElfFile(file, channel).read() : new IntelHexFile(file).read();
            }
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        }
    }

    static Program of(Path file, List<Segment> found, OptionalLong entry) {
        List<Segment> segments = found.stream()
                .filter(segment -> segment.length > 0)
                .sorted(Comparator.comparing(Segment::address, Long::compareUnsigned))
                .toList();
        if (segments.isEmpty()) {
            throw new InputException(file + ": it has nothing to load");
        }
        for (int i = 1; i < segments.size(); i++) {
            long address = segments.get(i).address;
            if (Long.compareUnsigned(address, segments.get(i - 1).last()) <= 0) {
                throw new InputException(file + ": it gives the byte at 0x" + Long.toHexString(address) + " twice");
            }
        }
        return new Program(segments, entry);
    }
}
