package dev.scrubjay.code;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What follows the colon in a code's name: a width or a file, and options. Each method throws {@link InputException}
 * for a value that does not fit. Immutable.
 */
public final class CodeParameters {
    private final String argument;
    private final Map<String, String> options;
    private final Path directory;

    private CodeParameters(String argument, Map<String, String> options, Path directory) {
        this.argument = argument;
        this.options = options;
        this.directory = directory;
    }

    static CodeParameters parse(CodeFamily family, String text, Path directory) {
        List<String> parts = List.of(text.split(",", -1));
        // A path may hold commas, so it ends only where a run of known options begins.
        int firstOption = family.readsFile() ? parts.size() : 1;
        while (firstOption > 1
                && parts.get(firstOption - 1).contains("=")
                && family.options().contains(keyOf(parts.get(firstOption - 1)))) {
            firstOption--;
        }
        Map<String, String> options = new HashMap<>();
        for (String part : parts.subList(firstOption, parts.size())) {
            String key = keyOf(part);
            String value = part.contains("=") ? Numbers.plain(part.substring(part.indexOf('=') + 1)) : "";
            if (!family.options().contains(key)) {
                throw new InputException("unknown option '" + key + "'; " + family.name() + " takes "
                        + (family.options().isEmpty() ? "none" : String.join(", ", family.options())));
            } else if (value.isEmpty()) {
                throw new InputException("the option " + key + " has no value; write " + key + "=VALUE");
            } else if (options.put(key, value) != null) {
                throw new InputException("the option " + key + " is given twice; keep one");
            }
        }
        String argument = String.join(",", parts.subList(0, firstOption)).strip();
        if (argument.isEmpty()) {
            throw new InputException(
                    family.readsFile()
                            ? "the file is missing; write " + family.name() + ":FILE"
                            : "the number of data bits is missing; write, say, " + family.name() + ":32");
        }
        return new CodeParameters(argument, options, directory);
    }

    private static String keyOf(String part) {
        return Numbers.plain(part.split("=", -1)[0]).toLowerCase(Locale.ROOT);
    }

    /** Returns the text between the colon and the options, as written. */
    public String argument() {
        return argument;
    }

    /** Returns the argument as a width, 1 to {@link Code#MAX_DATA_BITS}. */
    public int dataBits() {
        return whole("data bits", argument, 1, Code.MAX_DATA_BITS);
    }

    /** Returns the argument as the width of a long code, 1 to {@link Code#MAX_LONG_DATA_BITS}. */
    public int longDataBits() {
        return whole("data bits", argument, 1, Code.MAX_LONG_DATA_BITS);
    }

    /** Returns the argument as a file, resolved against the directory that was given with the name. */
    public Path file() {
        try {
            return directory.resolve(argument);
        } catch (InvalidPathException e) {
            throw new InputException("this is not a possible path: " + e.getReason(), e);
        }
    }

    /** Returns an option's value as written, if it is given. */
    public Optional<String> text(String key) {
        return Optional.ofNullable(options.get(key));
    }

    /** Returns an option's value, a whole number from {@code min} to {@code max}, if it is given. */
    public Optional<Integer> number(String key, int min, int max) {
        return text(key).map(value -> whole(key, value, min, max));
    }

    /** Returns which of some lower-case words an option is, in any letter case. Left out, it is {@code usual}. */
    public String choice(String key, String usual, String... others) {
        String value = text(key).orElse(usual).toLowerCase(Locale.ROOT);
        if (!value.equals(usual) && !List.of(others).contains(value)) {
            throw new InputException(
                    key + " cannot be '" + value + "'; use one of: " + usual + ", " + String.join(", ", others));
        }
        return value;
    }

    /** Returns an option that is {@code true} or {@code false}. Left out, it is false. */
    public boolean flag(String key) {
        return choice(key, "false", "true").equals("true");
    }

    private static int whole(String what, String text, int min, int max) {
        try {
            return (int) Numbers.whole(text, min, max);
        } catch (InputException e) {
            throw new InputException(what + ": " + e.getMessage(), e);
        }
    }
}
