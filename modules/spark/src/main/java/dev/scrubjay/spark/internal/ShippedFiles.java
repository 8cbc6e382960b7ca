package dev.scrubjay.spark.internal;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Sends files and jars to the executors. Spark knows a file by its base name, reads its path as a URI, and unpacks what
 * looks like an archive, so each travels as a copy under a plain name of its own.
 */
final class ShippedFiles {
    private static final int KEPT_LETTERS = 60;

    private final JavaSparkContext context;
    private final Path staging;
    private final Map<Path, String> names = new HashMap<>();
    private int jars;

    ShippedFiles(JavaSparkContext context) {
        this.context = context;
        // Spark deletes this folder when the application ends, also after Ctrl-C.
        staging = Path.of(SparkFiles.getRootDirectory(), "scrubjay-shipped");
    }

    /** Sends Scrubjay itself, unless spark-submit does. */
    void sendProgram() {
        try {
            Path jar = Path.of(ShippedFiles.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isRegularFile(jar) && !context.getConf().contains("spark.submit.deployMode")) {
                sendJar(jar);
            }
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    void sendJar(Path jar) {
        context.addJar(stage(jar, "scrubjay-" + jars++ + ".jar"));
    }

    /** Returns the name under which {@link SparkFiles} finds a file, sending it the first time. */
    String sendFile(Path file) {
        String name = names.get(file);
        if (name == null) {
            name = "scrubjay-" + names.size() + "-" + plain(String.valueOf(file.getFileName()));
            context.addFile(stage(file, name));
            names.put(file, name);
        }
        return name;
    }

    /** Keeps the extension, by which a plug-in may tell a file's form. */
    static String plain(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9.]", "_").replaceAll("(?i)\\.(tar|tgz|tar\\.gz)$", "_$1");
        return plain.substring(Math.max(0, plain.length() - KEPT_LETTERS));
    }

    private String stage(Path file, String name) {
        Path copy = staging.resolve(name);
        try {
            Files.createDirectories(staging);
            Files.copy(file, copy);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    file + ": cannot copy it to " + staging + " for Spark: " + FileErrors.reason(e), e);
        }
        return copy.toString();
    }
}
