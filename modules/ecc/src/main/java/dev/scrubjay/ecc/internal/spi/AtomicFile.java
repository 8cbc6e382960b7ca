package dev.scrubjay.ecc.internal.spi;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes a file so that a crash or a full disk leaves either the old contents or the new, whole. */
public final class AtomicFile {
    /** Produces a file's bytes. It need not flush or close the stream. */
    @FunctionalInterface
    public interface Contents {
        /** Writes all the bytes. */
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Replaces the file with UTF-8 text. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Replaces the file, making its directory if need be. */
    public static void write(Path file, Contents contents) {
        writeAll(Map.of(file, contents));
    }

    /** Replaces several files, none of them before all the new contents are on the disk. */
    public static void writeAll(Map<Path, Contents> files) {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        Path current = Path.of("");
        try {
            for (Map.Entry<Path, Contents> entry : files.entrySet()) {
                current = entry.getKey();
                Path target = target(current);
                Path draft = target.resolveSibling(".scrubjay-" + UUID.randomUUID() + ".tmp");
                Path directory = draft.getParent();
                if (directory != null && !Files.isDirectory(directory)) {
                    Files.createDirectories(directory);
                }
                drafts.put(target, draft);
                fill(draft, entry.getValue());
            }
            for (Map.Entry<Path, Path> entry : drafts.entrySet()) {
                current = entry.getKey();
                Files.move(entry.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw FileErrors.unwritable(current, e);
        } finally {
            drafts.values().forEach(draft -> draft.toFile().delete());
        }
    }

    /** Follows a link, so that it stays one, and refuses to put a file in the place of anything that is not one. */
    private static Path target(Path file) throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return file.toAbsolutePath();
        } else if (Files.isDirectory(file)) {
            throw new IOException("a directory of that name is in the way");
        } else if (!Files.isRegularFile(file)) {
            throw new IOException("it is a device, a pipe or a broken link; name an ordinary file");
        }
        return file.toRealPath();
    }

    private static void fill(Path draft, Contents contents) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            contents.writeTo(out);
            out.flush();
            channel.force(true);
        }
    }
}
