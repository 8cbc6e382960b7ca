package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.table.LineReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A cursor over the lines that a program wrote, which names the file and line in its refusals. */
final class NumberedLines implements AutoCloseable {
    private static final int MAX_LINE_LENGTH = 1 << 16;
    private static final Pattern SEPARATOR = Pattern.compile("\\s*,\\s*|\\s+");

    /** Fortran drops the E of an exponent with three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=[0-9])(?=[+-][0-9]{3}$)");

    private final Path file;
    private final LineReader reader;
    private String text = "";

    NumberedLines(Path file) {
        this.file = file;
        this.reader = new LineReader(file, MAX_LINE_LENGTH);
    }

    /** Moves to the next line that is not blank, and returns false at the end of the file. */
    boolean next() {
        while (reader.next()) {
            text = Numbers.plain(reader.text().toString());
            if (!text.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line, and returns it. The file must not end before the thing named. */
    String require(String what) {
        if (!next()) {
            throw error("the file ends before " + what + "; it was cut short, so save it again");
        }
        return text;
    }

    /** Returns the line, trimmed. */
    String text() {
        return text;
    }

    long number() {
        return reader.number();
    }

    /** Returns the line's fields, between commas or spaces. */
    List<String> fields() {
        return SEPARATOR.splitAsStream(text).toList();
    }

    /** Returns the line's numbers, of which there must be so many. */
    List<Double> reals(int count) {
        List<String> fields = fields();
        if (fields.size() != count) {
            throw error("'" + Units.brief(text) + "' is not a row of " + count + " numbers; save the file again");
        }
        return fields.stream().map(this::real).toList();
    }

    double real(String field) {
        return placing(() -> Numbers.real(BARE_EXPONENT.matcher(field).replaceFirst("E")));
    }

    int whole(String field, int min, int max) {
        return placing(() -> (int) Numbers.whole(field, min, max));
    }

    /** Returns what a step makes, adding this line's place to any refusal. */
    <T> T placing(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    InputException error(String message) {
        return new InputException(file + ":" + number() + ": " + message.replaceAll("\\p{Cc}", "?"));
    }

    @Override
    public void close() {
        reader.close();
    }
}
