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
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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
    static final int VERSION = 2;
    private static final int BUFFER = 1 << 16;

    /** What messages call a stream. */
    private static final String STREAM = "the stream";

    /** A snapshot's bytes, which can be read from the start more than once. */
    private interface Source {
        InputStream open() throws IOException;
    }

    private Snapshots() {}

    public static void save(SavedMemory memory, Path file) {
        AtomicFile.write(file, stream -> write(memory, stream));
    }

    public static void save(SavedMemory memory, OutputStream stream) {
        try {
            write(memory, stream);
            stream.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the snapshot's stream: " + e.getMessage(), e);
        }
    }

    private static void write(SavedMemory memory, OutputStream stream) throws IOException {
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
        writeState(memory, out);
        for (WordStore store : memory.stores()) {
            store.save(out);
        }
        out.flush();
        new DataOutputStream(stream).writeInt((int) crc.getValue());
    }

    /** Writes the engine's state and the plug-ins'. */
    static void writeState(SavedMemory memory, DataOutputStream out) throws IOException {
        memory.save(out);
        for (Restorable plugin : memory.plugins()) {
            ByteArrayOutputStream state = new ByteArrayOutputStream();
            plugin.save(new DataOutputStream(state));
            writeBlock(out, state.toByteArray());
        }
    }

    private static void writeBlock(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBlock(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] block = in.readNBytes(length);
        if (block.length < length) {
            throw new EOFException();
        }
        return block;
    }

    public static void restore(SavedMemory memory, Supplier<SavedMemory> newMemory, Path file) {
        // One open file for all passes, so that it cannot be replaced between them.
        try (FileChannel channel = FileChannel.open(file)) {
            Source source = () -> Channels.newInputStream(channel.position(0));
            restore(memory, newMemory, source, channel.size(), file.toString());
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        }
    }

    public static void restore(SavedMemory memory, Supplier<SavedMemory> newMemory, InputStream stream) {
        Spool spool = new Spool(stream);
        try (SavedMemory scratch = newMemory.get()) {
            readToEnd(scratch, new DataInputStream(spool));
        }
        try {
            restore(memory, newMemory, spool::again, spool.size(), STREAM);
        } catch (IOException e) {
            throw damaged(STREAM, e);
        }
    }

    /**
     * Finds the end of a snapshot, which does not state its length, by reading it into a scratch memory. Nothing has been
     * checked yet, so plug-ins are not shown their bytes, and whatever the engine makes of damaged ones is caught.
     */
    private static void readToEnd(SavedMemory scratch, DataInputStream in) {
        try {
            requireMagic(in, STREAM);
            scratch.restore(in, readHead(scratch, in, STREAM));
            for (int left = scratch.plugins().size(); left > 0; left--) {
                readBlock(in);
            }
            readStores(scratch, in);
            in.readInt();
        } catch (InputException | UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(STREAM, e);
        }
    }

    private static InputException damaged(String name, Exception cause) {
        return new InputException(name + ": the snapshot is cut short or damaged; use another copy", cause);
    }

    /** Checks the bytes, rehearses on a scratch memory whatever a plug-in might refuse, and only then restores. */
    private static void restore(
            SavedMemory memory, Supplier<SavedMemory> newMemory, Source source, long size, String name)
            throws IOException {
        verify(source, size, name);
        try (SavedMemory scratch = newMemory.get()) {
            restoreState(scratch, source, name);
        } catch (EOFException e) {
            throw new InputException(name + ": a plug-in reads more state than the snapshot holds for it", e);
        }
        readStores(memory, restoreState(memory, source, name));
    }

    private static DataInputStream open(Source source) throws IOException {
        return new DataInputStream(new BufferedInputStream(source.open(), BUFFER));
    }

    private static void requireMagic(DataInputStream in, String name) throws IOException {
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new InputException(name + ": this is not a Scrubjay snapshot");
        }
    }

    private static void verify(Source source, long size, String name) throws IOException {
        requireMagic(open(source), name);
        long length = size - Integer.BYTES;
        CRC32C crc = new CRC32C();
        DataInputStream in = open(source);
        for (long left = length; left > 0; left -= BUFFER) {
            crc.update(in.readNBytes((int) Math.min(left, BUFFER)));
        }
        if (length < MAGIC.length + Integer.BYTES || in.readInt() != (int) crc.getValue()) {
            throw new InputException(
                    name + ": the snapshot is cut short or damaged (its checksum is wrong); use another copy");
        }
    }

    /** Checks the version and the fingerprint, and returns the version. */
    private static int readHead(SavedMemory memory, DataInputStream in, String name) throws IOException {
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new InputException(name + ": the snapshot has format " + version
                    + " and this Scrubjay reads formats 1 to " + VERSION + "; use a newer Scrubjay");
        }
        Map<String, String> ours = Fingerprint.of(memory.spec());
        Map<String, Restorable> plugins = Fingerprint.named(memory.plugins());
        for (int left = in.readInt(); left > 0; left--) {
            String setting = in.readUTF();
            String theirs = new String(readBlock(in), StandardCharsets.UTF_8);
            Restorable plugin = plugins.get(setting);
            String here = plugin != null ? plugin.identity() : ours.get(setting);
            if (!theirs.equals(here) && (plugin == null || !plugin.accepts(theirs))) {
                throw new InputException(name + ": the snapshot is of another memory: " + setting + " is '" + theirs
                        + "' there and '" + here + "' here; build this memory with the same settings");
            }
        }
        return version;
    }

    private static DataInputStream restoreState(SavedMemory memory, Source source, String name) throws IOException {
        DataInputStream in = open(source);
        in.skipNBytes(MAGIC.length);
        readState(memory, in, readHead(memory, in, name), name);
        return in;
    }

    /** Reads what {@link #writeState} wrote. */
    static void readState(SavedMemory memory, DataInputStream in, int version, String name) throws IOException {
        memory.restore(in, version);
        for (Restorable plugin : memory.plugins()) {
            ByteArrayInputStream state = new ByteArrayInputStream(readBlock(in));
            plugin.restore(new DataInputStream(state));
            if (state.available() > 0) {
                throw new InputException(name + ": '" + plugin.identity() + "' restores less state than it saved");
            }
        }
    }

    private static void readStores(SavedMemory memory, DataInputStream in) throws IOException {
        for (WordStore store : memory.stores()) {
            store.restore(in);
        }
    }
}
