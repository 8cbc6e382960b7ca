package dev.scrubjay.report.internal.study;

import dev.scrubjay.input.InputException;
import dev.scrubjay.input.internal.AtomicFile;
import dev.scrubjay.log.ErrorLogWriter;
import dev.scrubjay.log.LogFormat;
import dev.scrubjay.recording.internal.RecordedFaults;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.Narrator;
import dev.scrubjay.study.internal.Story;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a trial while streaming its faults and its error log to files, each of which appears only when whole. */
public final class TrialFiles {
    private TrialFiles() {}

    public static Story tell(Point point, long trial, @Nullable Path record, @Nullable Path log, LogFormat format) {
        if (record != null
                && log != null
                && record.toAbsolutePath()
                        .normalize()
                        .equals(log.toAbsolutePath().normalize())) {
            throw new InputException("--record and --log name the same file; give each its own");
        }
        // A trial repeats exactly, so each file gets a run of its own.
        if (record != null) {
            write(record, out -> Narrator.tell(point, trial, machine -> RecordedFaults.record(machine, out)));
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

    private static void write(Path file, Consumer<Writer> contents) {
        AtomicFile.write(file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            contents.accept(out);
            out.flush();
        });
    }
}
