package dev.scrubjay.study;

import dev.scrubjay.ecc.internal.spi.AtomicFile;
import dev.scrubjay.input.InputException;
import dev.scrubjay.log.ErrorLogWriter;
import dev.scrubjay.log.LogFormat;
import dev.scrubjay.scenario.internal.Point;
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

/** One plain trial of one point, which repeats exactly however often it is run. Immutable. */
public final class Trial {
    private final Point point;
    private final long number;
    private final @Nullable Path recording;
    private final @Nullable Path log;
    private final LogFormat format;

    Trial(Point point, long number) {
        this(point, number, null, null, LogFormat.CSV);
    }

    private Trial(Point point, long number, @Nullable Path recording, @Nullable Path log, LogFormat format) {
        this.point = point;
        this.number = number;
        this.recording = recording;
        this.log = log;
        this.format = format;
    }

    /** Returns this trial, set to write its faults up to the end of the mission, for a fault of type {@code recorded}. */
    public Trial withRecording(Path file) {
        return new Trial(point, number, file, log, format);
    }

    /** Returns this trial, set to write its error log. */
    public Trial withLog(Path file, LogFormat logFormat) {
        return new Trial(point, number, recording, file, logFormat);
    }

    /**
     * Runs the trial on this thread. Each file appears only when it is whole.
     *
     * @throws InputException if the trial is past a limit, or a file to write is the other one or an input
     */
    public TrialStory run() {
        Set<Path> taken = new HashSet<>(List.of(resolved(Path.of(point.source().name()))));
        point.reading().files().values().forEach(file -> taken.add(resolved(file)));
        for (Path output : Stream.of(recording, log).filter(Objects::nonNull).toList()) {
            if (!taken.add(resolved(output))) {
                throw new InputException(output
                        + " is one of this run's inputs or its other output, and is left as it is; name another file");
            }
        }
        // A trial repeats exactly, so each file gets a run of its own.
        if (recording != null) {
            write(recording, out -> Narrator.record(point, number, out));
        }
        if (log != null) {
            write(log, out -> {
                try (ErrorLogWriter writer =
                        ErrorLogWriter.open(out, format, point.memory().code())) {
                    Narrator.tell(point, number, writer);
                }
            });
        }
        return Narrator.tell(point, number, event -> {});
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
