package dev.scrubjay.memory.internal.snapshot;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Passes a stream on, never reading ahead, and keeps what was read so that it can be read again. */
final class Spool extends InputStream {
    private static final int PIECE = 1 << 16;

    private final InputStream in;
    private final List<byte[]> pieces = new ArrayList<>();
    private long size;

    Spool(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    /** A failure of the stream is unchecked, which tells it from the end of a snapshot that is cut short. */
    @Override
    public int read(byte[] into, int offset, int length) {
        if (size == (long) PIECE * pieces.size()) {
            pieces.add(new byte[PIECE]);
        }
        int at = (int) (size % PIECE);
        try {
            int count = in.read(into, offset, Math.min(length, PIECE - at));
            if (count > 0) {
                System.arraycopy(into, offset, pieces.get(pieces.size() - 1), at, count);
                size += count;
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the snapshot's stream: " + e.getMessage(), e);
        }
    }

    long size() {
        return size;
    }

    /** Returns a stream that begins with all that was read. */
    InputStream again() {
        return new SequenceInputStream(Collections.enumeration(
                pieces.stream().map(ByteArrayInputStream::new).toList()));
    }
}
