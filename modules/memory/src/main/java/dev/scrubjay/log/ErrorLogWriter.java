package dev.scrubjay.log;

import dev.scrubjay.code.Code;
import dev.scrubjay.ecc.internal.spi.FileErrors;
import java.io.Flushable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes log entries as they come, keeping none, so a run of any length needs only a buffer. One thread uses a writer
 * at a time.
 *
 * <pre>{@code
 * try (ErrorLogWriter file = ErrorLogWriter.open(Path.of("errors.csv"), LogFormat.CSV, ram.code())) {
 *     ram.errorLog().addListener(file);
 *     ram.advance(Duration.ofDays(30));
 *     ram.errorLog().removeListener(file);
 * }
 * }</pre>
 *
 * <p>A failed write is an {@link UncheckedIOException}, which comes out of the call on the memory that gave the entry.
 * From then on every call throws, {@link #close()} too, so a log with a gap never passes for a whole one.
 */
public final class ErrorLogWriter implements Consumer<ErrorEvent>, Flushable, AutoCloseable {
    private final Writer out;
    private final @Nullable Path file;
    private final LogFormat format;
    private final int dataBits;
    private @Nullable IOException failure;
    private boolean closed;

    private ErrorLogWriter(Writer out, @Nullable Path file, LogFormat format, int dataBits) {
        this.out = out;
        this.file = file;
        this.format = format;
        this.dataBits = dataBits;
        if (format == LogFormat.CSV) {
            write(LogLine.CSV_HEADER);
        }
    }

    /**
     * Starts a log in a file, replacing what the file held.
     *
     * @param code the memory's code, whose width turns word addresses into EDAC's byte addresses
     * @throws UncheckedIOException if the file cannot be opened
     */
    public static ErrorLogWriter open(Path file, LogFormat format, Code code) {
        Objects.requireNonNull(format);
        int dataBits = code.dataBits();
        try {
            return new ErrorLogWriter(Files.newBufferedWriter(file, StandardCharsets.UTF_8), file, format, dataBits);
        } catch (IOException e) {
            throw FileErrors.unwritable(file, e);
        }
    }

    /** As {@link #open(Path, LogFormat, Code)}, on the caller's writer, which {@link #close()} flushes and leaves open. */
    public static ErrorLogWriter open(Writer out, LogFormat format, Code code) {
        return new ErrorLogWriter(Objects.requireNonNull(out), null, Objects.requireNonNull(format), code.dataBits());
    }

    /**
     * Writes one entry.
     *
     * @throws IllegalStateException if this writer is closed
     */
    @Override
    public void accept(ErrorEvent event) {
        write(
                switch (format) {
                    case CSV -> LogLine.csv(event);
                    case JSON_LINES -> LogLine.json(event);
                    case EDAC -> LogLine.edac(event, dataBits);
                });
    }

    private void write(String line) {
        checkUsable();
        try {
            out.write(line);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Passes on what is buffered, for somebody who follows the file. */
    @Override
    public void flush() {
        checkUsable();
        try {
            out.flush();
        } catch (IOException e) {
            throw failed(e);
        }
        if (out instanceof PrintWriter printer && printer.checkError()) {
            throw failed(new IOException("the print writer reports an error"));
        }
    }

    /** Flushes, and closes the file if this writer opened one. Closing twice is harmless. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        Writer owned = file == null ? Writer.nullWriter() : out;
        try (owned) {
            flush();
        } catch (IOException e) {
            throw failed(e);
        } finally {
            closed = true;
        }
    }

    private void checkUsable() {
        if (closed) {
            throw new IllegalStateException("this error log writer is closed; remove it from the log's listeners");
        } else if (failure != null) {
            throw failed(failure);
        }
    }

    private UncheckedIOException failed(IOException cause) {
        failure = cause;
        return file != null
                ? FileErrors.unwritable(file, cause)
                : new UncheckedIOException("cannot write the error log: " + FileErrors.reason(cause), cause);
    }
}
