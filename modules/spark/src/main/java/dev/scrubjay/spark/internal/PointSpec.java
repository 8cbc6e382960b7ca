package dev.scrubjay.spark.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.study.internal.spi.Cluster;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.SparkFiles;

/**
 * What an executor needs to read a point again. Equal specs give equal points.
 *
 * @param application tells apart applications that run in one process, one after the other
 * @param job the point
 * @param files by the names that the scenario gives them
 */
record PointSpec(String application, Cluster.Job job, Map<String, ShippedFile> files) implements Serializable {
    /**
     * A file that was sent.
     *
     * @param name what Spark calls it
     * @param origin its path on the driver
     */
    record ShippedFile(String name, String origin) implements Serializable {}

    Supplier<Cluster.Runner> read() {
        return job.read(name -> {
            ShippedFile file = files.get(name);
            if (file == null) {
                throw new InputException("an executor was asked for the file '" + name
                        + "', which the driver was not; a plug-in must name the same files wherever it runs");
            }
            return Path.of(SparkFiles.get(file.name()));
        });
    }

    /** Returns an executor's message with the paths that the user knows. */
    String withOrigins(String message) {
        String text = message;
        for (ShippedFile file : files.values()) {
            text = text.replace(Path.of(SparkFiles.get(file.name())).toString(), file.origin());
        }
        return text;
    }
}
