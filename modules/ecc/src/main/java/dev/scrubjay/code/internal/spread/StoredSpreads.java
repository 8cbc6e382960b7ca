package dev.scrubjay.code.internal.spread;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The spreads in {@code spreads.txt}, which took too long to find for that to be done whenever a code is made. */
final class StoredSpreads {
    private static final List<String> LINES = read();

    private StoredSpreads() {}

    /** Returns a basis for each cell, if a spread of that shape is stored. */
    static Optional<List<int[]>> find(SpreadShape shape) {
        String key = keyOf(shape);
        return LINES.stream()
                .filter(line -> line.startsWith(key))
                .findFirst()
                .map(line -> Arrays.stream(line.substring(key.length()).split(" ", -1))
                        .map(basis -> Arrays.stream(basis.split(",", -1))
                                .mapToInt(vector -> Integer.parseInt(vector, 16))
                                .toArray())
                        .toList());
    }

    /** Returns the start of a shape's line. */
    static String keyOf(SpreadShape shape) {
        return shape.cellBits() + " " + shape.rows() + " " + shape.cells() + ": ";
    }

    private static List<String> read() {
        try (InputStream in =
                Objects.requireNonNull(StoredSpreads.class.getResourceAsStream("spreads.txt"), "spreads.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
