package dev.scrubjay.memory.internal.program;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.program.Program.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Reads the loadable segments of an ELF file of 32 or 64 bits and either byte order, as a flash programmer does: each goes
 * to its physical address. The offsets of the fields are those of the System V ABI.
 */
final class ElfFile {
    private static final int MAGIC = 0x7F454C46;
    private static final int RELOCATABLE = 1;
    private static final int LOADABLE = 1;

    /** In place of the number of program headers, this says that there are too many for the field. */
    private static final int MANY_HEADERS = 0xFFFF;

    private static final int MAX_SEGMENT_BYTES = 1 << 30;

    private record Header(long offset, long virtual, long physical, long fileBytes, long memoryBytes) {}

    private final Path file;
    private final FileChannel channel;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;

    /** The bytes of an address, offset or size. */
    private int width;

    ElfFile(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static boolean isElf(FileChannel channel) throws IOException {
        ByteBuffer magic = ByteBuffer.allocate(Integer.BYTES);
        channel.read(magic, 0);
        return magic.getInt(0) == MAGIC;
    }

    Program read() throws IOException {
        ByteBuffer identity = bytes(0, 16, "its header");
        int fileClass = identity.get(4);
        int encoding = identity.get(5);
        if (fileClass < 1 || fileClass > 2 || encoding < 1 || encoding > 2 || identity.get(6) != 1) {
            throw damaged("its class, byte order or version is unknown");
        }
        width = 4 * fileClass;
        order = encoding == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer head = bytes(0, 40 + 3L * width, "its header");
        if (head.getChar(16) == RELOCATABLE) {
            throw new InputException(file + ": this is an object file, whose addresses are not settled; link it first");
        }
        // Linkers put the section headers last, so a file that has lost its end has lost some of them.
        int counts = 30 + 3 * width;
        long sectionBytes = (long) head.getChar(counts + 4) * head.getChar(counts + 6);
        requireWithin(number(head, 24 + 2 * width), sectionBytes, "the section headers");
        List<Header> headers = headers(number(head, 24 + width), head.getChar(counts), head.getChar(counts + 2));

        // Some linkers leave all physical addresses zero, which for several segments cannot be meant.
        boolean unset = headers.size() > 1 && headers.stream().allMatch(header -> header.physical == 0);
        List<Segment> segments = new ArrayList<>();
        for (Header header : headers) {
            segments.add(segment(header, unset ? header.virtual : header.physical));
        }
        return Program.of(file, segments, OptionalLong.of(number(head, 24)));
    }

    private List<Header> headers(long table, int size, int count) throws IOException {
        if (count > 0 && size != 8 + 6 * width) {
            throw damaged("its program headers have " + size + " bytes each");
        } else if (count == MANY_HEADERS) {
            throw new InputException(file + ": it has over 65,534 segments; convert it to Intel HEX or raw binary");
        }
        ByteBuffer all = bytes(table, (long) size * count, "the program headers");
        List<Header> headers = new ArrayList<>();
        for (int at = 0; at < size * count; at += size) {
            if (all.getInt(at) == LOADABLE) {
                headers.add(new Header(
                        number(all, at + width),
                        number(all, at + 2 * width),
                        number(all, at + 3 * width),
                        number(all, at + 4 * width),
                        number(all, at + 5 * width)));
            }
        }
        return headers;
    }

    private Segment segment(Header header, long address) throws IOException {
        String name = "the segment at 0x" + Long.toHexString(address);
        if (header.memoryBytes < 0 || Long.compareUnsigned(header.fileBytes, header.memoryBytes) > 0) {
            throw damaged(name + " has an impossible size");
        }
        // Where start-up code copies a segment elsewhere, its zeros belong there, and that code writes them.
        long length = address == header.virtual ? header.memoryBytes : header.fileBytes;
        long highest = -1L >>> (Long.SIZE - 8 * width);
        if (length > 0 && Long.compareUnsigned(length - 1, highest - address) > 0) {
            throw damaged(name + " runs past the highest address");
        }
        return new Segment(
                address, length, bytes(header.offset, header.fileBytes, name).array());
    }

    private long number(ByteBuffer from, int at) {
        return width == Long.BYTES ? from.getLong(at) : Integer.toUnsignedLong(from.getInt(at));
    }

    private void requireWithin(long offset, long length, String what) throws IOException {
        if (length > 0 && (offset < 0 || length > channel.size() - offset)) {
            throw damaged("it ends before the end of " + what);
        }
    }

    private ByteBuffer bytes(long offset, long length, String what) throws IOException {
        requireWithin(offset, length, what);
        if (length > MAX_SEGMENT_BYTES) {
            throw new InputException(file + ": " + what + " has over 1 GiB; load it as a raw binary");
        }
        ByteBuffer buffer = ByteBuffer.allocate((int) length).order(order);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, offset + buffer.position()) < 0) {
                throw new IOException("it shrank while it was read");
            }
        }
        return buffer;
    }

    private InputException damaged(String reason) {
        return new InputException(file + ": the ELF file is cut short or damaged: " + reason);
    }
}
