package dev.scrubjay.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declaration of one key of a scenario: its name, meaning, type and default. Immutable. */
public final class Key {
    /** What a value is. Scrubjay may add constants. */
    public enum Type {
        /** Any text, such as a file's name or a rate with its unit. */
        TEXT,
        /** A number or a share, in any way that a scenario may write one. */
        NUMBER,
        /** A time with its unit. */
        TIME,
        /** True or false. */
        FLAG,
        /** One of some names. */
        CHOICE,
        /** A section with declared keys. */
        SECTION,
        /** A list. A lone value is a list of one. */
        LIST,
        /** A section whose keys are the user's own. */
        MAP
    }

    /**
     * One way to write a key's value.
     *
     * @param type what the value is
     * @param values the names of a choice, or else examples
     * @param keys the keys of a section; for a list or a map, the one key that describes each entry
     */
    public record Form(Type type, List<String> values, List<Key> keys) {
        /** Copies the lists. */
        public Form {
            values = List.copyOf(values);
            keys = List.copyOf(keys);
        }
    }

    private final String name;
    private final String meaning;
    private final List<Form> forms;
    private final boolean required;
    private final @Nullable String defaultValue;
    private final boolean planned;

    private Key(
            String name,
            String meaning,
            List<Form> forms,
            boolean required,
            @Nullable String defaultValue,
            boolean planned) {
        this.name = name;
        this.meaning = meaning;
        this.forms = forms;
        this.required = required;
        this.defaultValue = defaultValue;
        this.planned = planned;
    }

    private static Key of(String name, String meaning, Type type, List<String> values, List<Key> keys) {
        if (!name.matches("[^\\sA-Z_.]+")) {
            throw new IllegalArgumentException("write the key '" + name + "' in lower case, with - between words");
        } else if (keys.stream().map(Key::name).distinct().count() < keys.size()) {
            throw new IllegalArgumentException("the section '" + name + "' declares a key twice");
        }
        return new Key(name, meaning, List.of(new Form(type, values, keys)), false, null, false);
    }

    /** Returns an optional key that holds text. */
    public static Key text(String name, String meaning, String... examples) {
        return of(name, meaning, Type.TEXT, List.of(examples), List.of());
    }

    /** Returns an optional key that holds a number or a share. */
    public static Key number(String name, String meaning) {
        return of(name, meaning, Type.NUMBER, List.of(), List.of());
    }

    /** Returns an optional key that holds a time. */
    public static Key time(String name, String meaning) {
        return of(name, meaning, Type.TIME, List.of(), List.of());
    }

    /** Returns an optional key that is true or false. */
    public static Key flag(String name, String meaning) {
        return of(name, meaning, Type.FLAG, List.of(), List.of());
    }

    /** Returns an optional key that holds one of some names. */
    public static Key choice(String name, String meaning, String... choices) {
        return of(name, meaning, Type.CHOICE, List.of(choices), List.of());
    }

    /** Returns an optional key for {@link Settings#choice}, which names a constant. */
    public static Key choice(String name, String meaning, Class<? extends Enum<?>> constants) {
        return choice(
                name,
                meaning,
                Arrays.stream(constants.getEnumConstants())
                        .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .toArray(String[]::new));
    }

    /** Returns an optional key that holds a section. */
    public static Key section(String name, String meaning, Key... keys) {
        return of(name, meaning, Type.SECTION, List.of(), List.of(keys));
    }

    /** Returns an optional key that holds a list, with the name and meaning of {@code entry} and entries of its form. */
    public static Key listOf(Key entry) {
        return of(entry.name, entry.meaning, Type.LIST, List.of(), List.of(entry));
    }

    /** As {@link #listOf}, for a section whose keys are the user's own. */
    public static Key mapOf(Key entry) {
        return of(entry.name, entry.meaning, Type.MAP, List.of(), List.of(entry));
    }

    /** Returns this key, which may also be written in the form of another of the same name. */
    public Key or(Key other) {
        if (!other.name.equals(name)) {
            throw new IllegalArgumentException("'" + other.name + "' is no form of '" + name + "'");
        }
        List<Form> both = Stream.concat(forms.stream(), other.forms.stream()).toList();
        String meanings = other.meaning.equals(meaning) ? meaning : meaning + " " + other.meaning;
        return new Key(name, meanings, both, required, defaultValue, planned);
    }

    /** Returns this key as one that its section must have. */
    public Key required() {
        return new Key(name, meaning, forms, true, null, planned);
    }

    /** Returns this key with a default, as a scenario would write it. One that follows other keys goes in the meaning. */
    public Key withDefault(String value) {
        return new Key(name, meaning, forms, false, value, planned);
    }

    /**
     * Returns this key of a scrub policy as one that a plan scales. A plan multiplies every time that the scenario gives
     * in such keys, and in their sections, by one factor. It leaves other values, such as {@code none}, as they are.
     */
    public Key planned() {
        return new Key(name, meaning, forms, required, defaultValue, true);
    }

    /** Returns the name, in lower case with {@code -} between words. */
    public String name() {
        return name;
    }

    /** Returns a sentence or two for the user. */
    public String meaning() {
        return meaning;
    }

    /** Returns the ways to write the value; at least one. */
    public List<Form> forms() {
        return forms;
    }

    /** Returns whether the section must have this key. */
    public boolean isRequired() {
        return required;
    }

    /** Returns the default, if it is a fixed value. */
    public Optional<String> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns whether a plan scales the times in this key. */
    public boolean isPlanned() {
        return planned;
    }

    @Override
    public String toString() {
        return name;
    }
}
