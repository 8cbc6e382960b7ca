package dev.scrubjay.clib.internal;

import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.memory;

import dev.scrubjay.memory.Checkpoint;
import dev.scrubjay.memory.internal.spi.bridge.Frame;
import dev.scrubjay.memory.internal.spi.bridge.Handles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Snapshots and checkpoints. A stream's bytes pass through the frame's buffer, which the call has no other use for. */
final class SnapshotCalls {
    private static final int PIECE = 1 << 16;

    /** Their handles lie far from the memories', so that a host which mixes the two up is told. */
    private static final Handles<Checkpoint> CHECKPOINTS = new Handles<>("checkpoint", 1 << 30);

    private SnapshotCalls() {}

    static void saveFile(Frame frame, long handle) {
        memory(handle).saveSnapshot(frame.takePath(frame.inputLength()));
    }

    static void restoreFile(Frame frame, long handle) {
        memory(handle).restoreSnapshot(frame.takePath(frame.inputLength()));
    }

    static void saveStream(Frame frame, long handle, long function, long context) {
        ByteBuffer buffer = frame.room(PIECE);
        memory(handle).saveSnapshotTo(new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += PIECE) {
                    int count = Math.min(PIECE, length - done);
                    buffer.put(0, bytes, offset + done, count);
                    int outcome = Callbacks.sink(function, context, buffer, count);
                    if (outcome != 0) {
                        throw new IOException("the sink returned " + outcome);
                    }
                }
            }
        });
    }

    static void restoreStream(Frame frame, long handle, long function, long context) {
        ByteBuffer buffer = frame.room(PIECE);
        memory(handle).restoreSnapshotFrom(new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int asked = Math.min(PIECE, length);
                long count = asked == 0 ? 0 : Callbacks.source(function, context, buffer, asked);
                if (count < 0 || count > asked) {
                    throw new IOException("the source returned " + count + " when asked for " + asked + " bytes");
                }
                buffer.get(0, bytes, offset, (int) count);
                return count == 0 && asked > 0 ? -1 : (int) count;
            }
        });
    }

    static void takeCheckpoint(Frame frame, long handle) {
        frame.give(CHECKPOINTS.add(memory(handle).checkpoint()));
    }

    static void restoreCheckpoint(Frame frame, long handle, long checkpoint) {
        memory(handle).restore(CHECKPOINTS.get(checkpoint));
    }

    static void closeCheckpoint(Frame frame, long checkpoint) {
        CHECKPOINTS.remove(checkpoint);
    }
}
