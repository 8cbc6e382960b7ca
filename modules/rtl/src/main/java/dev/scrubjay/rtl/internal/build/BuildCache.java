package dev.scrubjay.rtl.internal.build;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Built files, each named by a hash of all that went into it. A file appears in one step, so processes may share the
 * folder, and a build that is cut short leaves nothing that could be taken for a whole one.
 */
final class BuildCache {
    private static final long UNUSED_LIMIT_MILLIS = Duration.ofDays(30).toMillis();

    /** Makes a file. */
    @FunctionalInterface
    interface Recipe {
        Path make() throws IOException;
    }

    /** A folder for one build, which goes when it is closed. */
    record Scratch(Path folder) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            delete(folder);
        }
    }

    private final Path folder;

    BuildCache(Path folder) {
        this.folder = folder.toAbsolutePath();
    }

    Path folder() {
        return folder;
    }

    Scratch scratch() throws IOException {
        return new Scratch(Files.createTempDirectory(Files.createDirectories(folder), "building-"));
    }

    /** Returns the file that these ingredients make. If it is not here yet, the recipe makes it in a scratch folder. */
    Path get(String kind, List<String> ingredients, Recipe recipe) throws IOException {
        Path file = folder.resolve(kind + "-" + hash(ingredients));
        if (Files.isRegularFile(file)) {
            Files.setLastModifiedTime(file, now());
        } else {
            Files.move(recipe.make(), file, StandardCopyOption.ATOMIC_MOVE);
            dropUnused();
        }
        return file;
    }

    /** The folder changes with every scratch folder, so its time is the present by the file system's own clock. */
    private FileTime now() throws IOException {
        return Files.getLastModifiedTime(folder);
    }

    private static String hash(List<String> ingredients) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            ingredients.forEach(text -> digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest(), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** The user may have named a folder with other things in it, so only names of our own making are touched. */
    private void dropUnused() throws IOException {
        long limit = now().toMillis() - UNUSED_LIMIT_MILLIS;
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                if (entry.getFileName().toString().matches("(simulator|runtime)-\\p{XDigit}{32}|building-\\d{10,}")
                        && Files.getLastModifiedTime(entry).toMillis() < limit) {
                    delete(entry);
                }
            }
        } catch (NoSuchFileException raced) {
            // Another process is at work here; what is left goes next time.
        }
    }

    private static void delete(Path root) throws IOException {
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
