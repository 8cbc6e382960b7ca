package dev.scrubjay.memory.internal.spi.table;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.ecc.internal.spi.TextFile;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Streams a text file's lines, of bounded length and with any line end, through one reused buffer. */
public final class LineReader implements AutoCloseable {
    private static final char DOS_END_OF_FILE = 0x1a;

    private final Path file;
    private final Reader in;
    private final int maxLength;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private long number;
    private int returns;

    /** Opens a file, to refuse any line of more than {@code maxLength} characters. */
    public LineReader(Path file, int maxLength) {
        this.file = file;
        this.maxLength = maxLength;
        this.in = TextFile.open(file);
    }

    /** Moves to the next line that is not empty, and returns false at the end of the file. */
    public boolean next() {
        text.setLength(0);
        while (position < limit || fill()) {
            char c = buffer[position];
            if (c == '\r' || c == '\n') {
                if (text.length() > 0) {
                    return true;
                }
                // Any returns before a line feed are one line end with it; without a line feed, each is one.
                returns = c == '\r' ? returns + 1 : 0;
                number += c == '\n' ? 1 : 0;
            } else if (c != DOS_END_OF_FILE) {
                number += returns;
                returns = 0;
                if (text.length() == maxLength) {
                    throw new InputException(file + ":" + number() + ": the line is over the limit of " + maxLength
                            + " characters; check that this is the right file");
                }
                text.append(c);
            }
            position++;
        }
        return text.length() > 0;
    }

    /** Returns the line without its end. The next call of {@link #next} overwrites it. */
    public CharSequence text() {
        return text;
    }

    /** Returns the line's number, from 1. */
    public long number() {
        return number + 1;
    }

    private boolean fill() {
        try {
            position = 0;
            limit = in.read(buffer);
            return limit > 0;
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        }
    }
}
