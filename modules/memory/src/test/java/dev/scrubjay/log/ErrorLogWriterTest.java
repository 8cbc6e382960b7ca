package dev.scrubjay.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.EccMemory;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorLogWriterTest {
    private static final Code CODE = Codes.parse("hsiao:64");
    private static final ErrorEvent CORRECTED =
            new ErrorEvent(5, 513, Optional.of(new Cell(1, 32, 75)), 0x1c, ErrorKind.CORRECTED, FoundBy.SCRUB);
    private static final ErrorEvent FLAGGED =
            new ErrorEvent(9, 3, Optional.empty(), -1, ErrorKind.UNCORRECTABLE, FoundBy.PARTIAL_WRITE);

    @TempDir
    Path directory;

    private static String text(LogFormat format, Code code, ErrorEvent... events) {
        StringWriter text = new StringWriter();
        try (ErrorLogWriter writer = ErrorLogWriter.open(text, format, code)) {
            Arrays.stream(events).forEach(writer);
        }
        return text.toString();
    }

    @Test
    void writesCsv() {
        assertThat(text(LogFormat.CSV, CODE, CORRECTED, FLAGGED)).isEqualTo("""
                timeNanos,kind,foundBy,word,syndrome,bank,row,column
                5,corrected,scrub,513,0x1c,1,32,75
                9,uncorrectable,partial-write,3,0xffffffffffffffff,,,
                """);
    }

    @Test
    void writesJsonLines() {
        assertThat(text(LogFormat.JSON_LINES, CODE, CORRECTED, FLAGGED)).isEqualTo("""
                {"timeNanos":5,"kind":"corrected","foundBy":"scrub","word":513,"syndrome":"0x1c",\
                "cell":{"bank":1,"row":32,"column":75}}
                {"timeNanos":9,"kind":"uncorrectable","foundBy":"partial-write","word":3,\
                "syndrome":"0xffffffffffffffff","cell":null}
                """);
    }

    @Test
    void edacLinesCountBytesInPages() {
        // Word 513 of 8 bytes starts at byte 4104 = 4096 + 8.
        assertThat(text(LogFormat.EDAC, CODE, CORRECTED, FLAGGED)).isEqualTo("""
                EDAC MC0: 1 CE scrub error on scrubjay (word:513 bank:1 row:32 col:75 \
                page:0x1 offset:0x8 grain:8 syndrome:0x1c)
                EDAC MC0: 1 UE partial-write error on scrubjay (word:3 page:0x0 offset:0x18 grain:8)
                """);
        // Word 3 of 13 bits is bits 39 to 51, in bytes 4 to 6.
        assertThat(text(LogFormat.EDAC, Codes.parse("hamming:13"), FLAGGED)).endsWith("offset:0x4 grain:3)\n");
    }

    @ParameterizedTest
    @CsvSource({"POISONED, 1 UE read of poisoned word", "SPARED, spare took over", "NO_SPARE_LEFT, no spare left"})
    void onlyErrorsAreCountedInEdacLines(ErrorKind kind, String message) {
        assertThat(text(LogFormat.EDAC, CODE, new ErrorEvent(0, 0, Optional.empty(), 0, kind, FoundBy.READ)))
                .startsWith("EDAC MC0: " + message + " on scrubjay (");
    }

    @Test
    void theFileGetsWhatTheLogHasNoRoomFor() throws IOException {
        Path file = directory.resolve("errors.csv");
        try (EccMemory ram = EccMemory.builder()
                        .code(CODE)
                        .words(2000)
                        .logCapacity(4)
                        .build();
                ErrorLogWriter writer = ErrorLogWriter.open(file, LogFormat.CSV, CODE)) {
            ram.errorLog().addListener(writer);
            for (int word = 0; word < 2000; word++) {
                ram.faults().flipBits(word, 0);
                ram.readWord(word);
                ram.advanceNanos(10);
            }
            assertThat(ram.errorLog().dropped()).isEqualTo(1996);
            assertThat(file).as("streamed before closing").isNotEmptyFile();
        }
        assertThat(Files.readAllLines(file)).hasSize(2001).last().asString().startsWith("19990,corrected,read,1999,");
    }

    @Test
    void aFailedWriteIsNeverForgotten() throws IOException {
        Writer once = mock(Writer.class);
        doThrow(new IOException("No space left on device"))
                .doNothing()
                .when(once)
                .write(anyString());
        ErrorLogWriter writer = ErrorLogWriter.open(once, LogFormat.EDAC, CODE);
        String message = "cannot write the error log: no space left on device";
        assertThatThrownBy(() -> writer.accept(CORRECTED)).hasMessage(message);
        assertThatThrownBy(() -> writer.accept(CORRECTED)).hasMessage(message);
        assertThatThrownBy(writer::close)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage(message);
        writer.close();
        assertThatThrownBy(() -> writer.accept(CORRECTED)).isInstanceOf(IllegalStateException.class);
        verify(once, never()).close();
    }

    @Test
    void aPrintWriterCannotHideAFailure() {
        PrintWriter printer = new PrintWriter(new StringWriter());
        printer.close();
        assertThatThrownBy(ErrorLogWriter.open(printer, LogFormat.CSV, CODE)::close)
                .isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void namesAFileThatCannotBeOpened() {
        Path file = directory.resolve("absent/errors.csv");
        assertThatThrownBy(() -> ErrorLogWriter.open(file, LogFormat.CSV, CODE))
                .hasMessage(file + ": cannot write it: no such file or directory");
    }
}
