package dev.scrubjay.code.analysis;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import java.util.Locale;

/**
 * A set of errors in one codeword. Positions that the code leaves unused are stored and struck like any others, so
 * every class covers them.
 *
 * @param kind the shape of the errors
 * @param size the N of that kind, at least 1
 */
public record ErrorClass(Kind kind, int size) {
    private static final int MAX_SIZE = 1 << 16;

    /** The shapes of errors. */
    public enum Kind {
        /** Exactly N flipped bits, anywhere. */
        BITS,
        /** N neighbouring bits, all flipped. */
        ADJACENT,
        /** Exactly N wrong cells, with every pattern of flipped bits in each. */
        CELL,
        /** One cell moved up or down by 1 to N levels, from every level that some codeword gives it. */
        MAGNITUDE
    }

    /** Checks the size. */
    public ErrorClass {
        if (size < 1) {
            throw new InputException("an error class cannot have the size " + size);
        }
    }

    /**
     * Reads {@code bits:N}, {@code adjacent:N}, {@code cell}, {@code cell:N} or {@code magnitude:N}.
     *
     * @throws InputException if the text is none of these
     */
    public static ErrorClass parse(String text) {
        String[] parts = text.split(":", 2);
        String word = Numbers.plain(parts[0]).toUpperCase(Locale.ROOT);
        for (Kind kind : Kind.values()) {
            if (kind.name().equals(word) && (parts.length == 2 || kind == Kind.CELL)) {
                try {
                    return new ErrorClass(kind, parts.length == 1 ? 1 : (int) Numbers.whole(parts[1], 1, MAX_SIZE));
                } catch (InputException e) {
                    throw new InputException("error class '" + text + "': " + e.getMessage(), e);
                }
            }
        }
        throw new InputException(
                "unknown error class '" + text + "'; use bits:N, adjacent:N, cell, cell:N or magnitude:N");
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + (kind == Kind.CELL && size == 1 ? "" : ":" + size);
    }
}
