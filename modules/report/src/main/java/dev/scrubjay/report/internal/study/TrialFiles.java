package dev.scrubjay.report.internal.study;

import dev.scrubjay.ecc.internal.spi.AtomicFile;
import dev.scrubjay.input.InputException;
import dev.scrubjay.log.ErrorLogWriter;
import dev.scrubjay.log.LogFormat;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.spi.Story;
import dev.scrubjay.study.internal.story.Narrator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a trial while streaming its faults and its error log to files, each of which appears only when whole. */
public final class TrialFiles {
    private TrialFiles() {}

    public static Story tell(Point point, long trial, @Nullable Path record, @Nullable Path log, LogFormat format) {
        Set<Path> taken = new HashSet<>(List.of(resolved(Path.of(point.source().name()))));
        point.reading().files().values().forEach(file -> taken.add(resolved(file)));
        for (Path output : Stream.of(record, log).filter(Objects::nonNull).toList()) {
            if (!taken.add(resolved(output))) {
                throw new InputException(output
                        + " is one of this run's inputs or its other output, and is left as it is; name another file");
            }
        }
        // A trial repeats exactly, so each file gets a run of its own.
        if (record != null) {
            write(record, out -> Narrator.record(point, trial, out));
        }
        if (log != null) {
            write(log, out -> {
                try (ErrorLogWriter writer =
                        ErrorLogWriter.open(out, format, point.memory().code())) {
                    Narrator.tell(point, trial, machine -> machine.log().addListener(writer));
                }
            });
        }
        return Narrator.tell(point, trial, machine -> {});
    }

    private static Path resolved(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notThereYet) {
            return file.toAbsolutePath().normalize();
        }
    }

    private static void write(Path file, Consumer<Writer> contents) {
        AtomicFile.write(file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            contents.accept(out);
            out.flush();
        });
    }
}
