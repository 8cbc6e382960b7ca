package dev.scrubjay.memory.internal.snapshot;

import dev.scrubjay.ecc.internal.spi.AtomicFile;
import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.input.InputException;
import dev.scrubjay.snapshot.Restorable;
import dev.scrubjay.store.internal.WordStore;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The snapshot file: magic, version, fingerprint, the engine's state, each plug-in's state with its length, the
 * stores, and last a CRC-32C of all that. Numbers are big-endian. Format 2 is format 1 with the verdict and
 * latency of the host's last access after the engine's state.
 */
public final class Snapshots {
    private static final byte[] MAGIC = "SCRUBJAY-SNAPSHOT\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 2;
    private static final int BUFFER = 1 << 16;

    private Snapshots() {}

    public static void save(SavedMemory memory, Path file) {
        AtomicFile.write(file, stream -> {
            CRC32C crc = new CRC32C();
            DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(stream, crc), BUFFER));
            out.write(MAGIC);
            out.writeInt(VERSION);
            Map<String, String> fingerprint = Fingerprint.of(memory.spec());
            Fingerprint.named(memory.plugins()).forEach((name, plugin) -> fingerprint.put(name, plugin.identity()));
            out.writeInt(fingerprint.size());
            for (Map.Entry<String, String> entry : fingerprint.entrySet()) {
                out.writeUTF(entry.getKey());
                writeBlock(out, entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
            memory.save(out);
            for (Restorable plugin : memory.plugins()) {
                ByteArrayOutputStream state = new ByteArrayOutputStream();
                plugin.save(new DataOutputStream(state));
                writeBlock(out, state.toByteArray());
            }
            for (WordStore store : memory.stores()) {
                store.save(out);
            }
            out.flush();
            new DataOutputStream(stream).writeInt((int) crc.getValue());
        });
    }

    private static void writeBlock(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBlock(DataInputStream in) throws IOException {
        return in.readNBytes(in.readInt());
    }

    /** Checks the file, rehearses on a scratch memory whatever a plug-in might refuse, and only then restores. */
    public static void restore(SavedMemory memory, Supplier<SavedMemory> newMemory, Path file) {
        // One open file for all passes, so that it cannot be replaced between them.
        try (FileChannel channel = FileChannel.open(file)) {
            verify(channel, file);
            try (SavedMemory scratch = newMemory.get()) {
                restoreState(scratch, channel, file);
            } catch (EOFException e) {
                throw new InputException(file + ": a plug-in reads more state than the snapshot holds for it", e);
            }
            DataInputStream in = restoreState(memory, channel, file);
            for (WordStore store : memory.stores()) {
                store.restore(in);
            }
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        }
    }

    private static DataInputStream from(FileChannel channel, long position) throws IOException {
        return new DataInputStream(
                new BufferedInputStream(Channels.newInputStream(channel.position(position)), BUFFER));
    }

    private static void verify(FileChannel channel, Path file) throws IOException {
        DataInputStream in = from(channel, 0);
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new InputException(file + ": this is not a Scrubjay snapshot");
        }
        long length = channel.size() - Integer.BYTES;
        CRC32C crc = new CRC32C();
        in = from(channel, 0);
        for (long left = length; left > 0; left -= BUFFER) {
            crc.update(in.readNBytes((int) Math.min(left, BUFFER)));
        }
        if (length < MAGIC.length + Integer.BYTES || in.readInt() != (int) crc.getValue()) {
            throw new InputException(
                    file + ": the snapshot is cut short or damaged (its checksum is wrong); use another copy");
        }
        int version = from(channel, MAGIC.length).readInt();
        if (version < 1 || version > VERSION) {
            throw new InputException(file + ": the snapshot has format " + version
                    + " and this Scrubjay reads formats 1 to " + VERSION + "; use a newer Scrubjay");
        }
    }

    private static DataInputStream restoreState(SavedMemory memory, FileChannel channel, Path file) throws IOException {
        DataInputStream in = from(channel, MAGIC.length);
        int format = in.readInt();
        Map<String, String> ours = Fingerprint.of(memory.spec());
        Map<String, Restorable> plugins = Fingerprint.named(memory.plugins());
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            String theirs = new String(readBlock(in), StandardCharsets.UTF_8);
            Restorable plugin = plugins.get(name);
            String here = plugin != null ? plugin.identity() : ours.get(name);
            if (!theirs.equals(here) && (plugin == null || !plugin.accepts(theirs))) {
                throw new InputException(file + ": the snapshot is of another memory: " + name + " is '" + theirs
                        + "' there and '" + here + "' here; build this memory with the same settings");
            }
        }
        memory.restore(in, format);
        for (Restorable plugin : memory.plugins()) {
            ByteArrayInputStream state = new ByteArrayInputStream(readBlock(in));
            plugin.restore(new DataInputStream(state));
            if (state.available() > 0) {
                throw new InputException(file + ": '" + plugin.identity() + "' restores less state than it saved");
            }
        }
        return in;
    }
}
