package dev.scrubjay.memory.internal.program;

import dev.scrubjay.ecc.internal.spi.TextFile;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.program.Program.Segment;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;

/**
 * Reads Intel HEX, with 16-bit, segmented and linear addresses. A record is a colon and then, in hexadecimal, a count, an
 * offset of two bytes, a type, the data, and a byte that makes the sum of them all zero.
 */
final class IntelHexFile {
    private static final int DATA = 0;
    private static final int END = 1;
    private static final int SEGMENT_BASE = 2;
    private static final int SEGMENT_ENTRY = 3;
    private static final int LINEAR_BASE = 4;
    private static final int LINEAR_ENTRY = 5;

    /** The bytes of a record besides its data. */
    private static final int FRAME = 5;

    /** What DOS programs end a text file with. */
    private static final char CONTROL_Z = 0x1A;

    private final Path file;
    private final List<Segment> segments = new ArrayList<>();
    private final ByteArrayOutputStream run = new ByteArrayOutputStream();
    private long runAddress;
    private long base;
    private boolean segmented;
    private boolean ended;
    private OptionalLong entry = OptionalLong.empty();
    private long lineNumber;

    IntelHexFile(Path file) {
        this.file = file;
    }

    Program read() throws IOException {
        try (BufferedReader lines = open()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                lineNumber++;
                String text = line.replace(CONTROL_Z, ' ').strip();
                if (!text.isEmpty()) {
                    take(parse(text));
                }
            }
        }
        if (!ended) {
            throw new InputException(file + ": the Intel HEX file is cut short: it has no end record, :00000001FF");
        }
        endRun();
        return Program.of(file, segments, entry);
    }

    /** Opens the file, having seen that it begins as Intel HEX does, since a binary file may be one endless line. */
    private BufferedReader open() throws IOException {
        int first;
        try (BufferedReader text = TextFile.open(file)) {
            do {
                first = text.read();
            } while (Character.isWhitespace(first));
        } catch (InputException notText) {
            first = -1;
        }
        if (first != ':') {
            throw new InputException(file + ": this is neither ELF nor Intel HEX, which begins with a colon;"
                    + " load a raw binary as an image");
        }
        return TextFile.open(file);
    }

    private byte[] parse(String text) {
        if (ended) {
            throw problem("there is more after the end record");
        } else if (text.charAt(0) != ':'
                || text.length() % 2 == 0
                || !text.chars().skip(1).allMatch(HexFormat::isHexDigit)) {
            throw problem("a record is a colon and pairs of hexadecimal digits");
        }
        byte[] record = HexFormat.of().parseHex(text, 1, text.length());
        if (record.length < FRAME || record.length != FRAME + Byte.toUnsignedInt(record[0])) {
            throw problem("the record is not as long as it says");
        }
        int sum = 0;
        for (byte each : record) {
            sum += each;
        }
        if ((sum & 0xFF) != 0) {
            throw problem("the checksum is wrong");
        }
        return record;
    }

    private void take(byte[] record) {
        ByteBuffer fields = ByteBuffer.wrap(record);
        int count = record.length - FRAME;
        int type = Byte.toUnsignedInt(record[3]);
        switch (type) {
            case DATA -> {
                for (int i = 0; i < count; i++) {
                    // An offset wraps round within its segment, and a linear address at 4 GiB.
                    int offset = fields.getChar(1) + i;
                    add(segmented ? base + (offset & 0xFFFF) : (base + offset) & 0xFFFFFFFFL, record[4 + i]);
                }
            }
            case END -> {
                requireCount(count, 0);
                ended = true;
            }
            case SEGMENT_BASE, LINEAR_BASE -> {
                requireCount(count, 2);
                segmented = type == SEGMENT_BASE;
                base = (long) fields.getChar(4) << (segmented ? 4 : 16);
            }
            case SEGMENT_ENTRY, LINEAR_ENTRY -> {
                requireCount(count, 4);
                entry = OptionalLong.of(
                        ((long) fields.getChar(4) << (type == SEGMENT_ENTRY ? 4 : 16)) + fields.getChar(6));
            }
            default -> throw problem("there is no record of type " + type);
        }
    }

    private void requireCount(int count, int right) {
        if (count != right) {
            throw problem("a record of this type has " + right + " bytes of data, not " + count);
        }
    }

    private void add(long address, byte value) {
        if (address != runAddress + run.size()) {
            endRun();
            runAddress = address;
        }
        run.write(value);
    }

    private void endRun() {
        segments.add(new Segment(runAddress, run.size(), run.toByteArray()));
        run.reset();
    }

    private InputException problem(String reason) {
        return new InputException(file + ":" + lineNumber + ": the Intel HEX file is damaged: " + reason);
    }
}
