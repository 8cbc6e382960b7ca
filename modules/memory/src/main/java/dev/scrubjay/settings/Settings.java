package dev.scrubjay.settings;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.settings.Section;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One section of a scenario. Keys match in any letter case, with {@code _} or {@code -}. Every getter refuses a bad or
 * missing value with an {@link InputException} that names the file, line and key. A key that nobody asks for is refused
 * as unknown once the scenario is read, and what was asked for is what {@code scrubjay check} prints.
 *
 * <p>Scrubjay implements this interface and may add methods to it.
 */
public interface Settings {
    /** Returns settings from Java values, as for a test. Values are maps, lists, or anything with a fitting text. */
    static Settings of(Map<String, ?> values) {
        return new Section(Node.of(values, "settings"), new Reading(Path.of("")));
    }

    /** Returns whether the key is there. This makes the key a known one. */
    boolean has(String key);

    /** Returns whether the key holds a section of its own, rather than a value or a list. */
    boolean hasSection(String key);

    /** Returns whether the key holds a list. */
    boolean hasList(String key);

    /** Returns the keys that are there, in order, for a section whose keys are the user's own. */
    List<String> keys();

    /** Returns the text of a required key. */
    String text(String key);

    /** Returns the text of an optional key. */
    String text(String key, String fallback);

    /** Returns the texts of a required list; a lone value is a list of one. */
    List<String> texts(String key);

    /** Returns the constant whose name is the value, with {@code -} for {@code _}. */
    <E extends Enum<E>> E choice(String key, E fallback);

    /** Returns true for {@code true}, {@code yes} or {@code on}, and false for their opposites. */
    boolean flag(String key, boolean fallback);

    /** Returns a required whole number within bounds. */
    long whole(String key, long min, long max);

    /** Returns an optional whole number within bounds. */
    long whole(String key, long min, long max, long fallback);

    /** Returns a required number within bounds. */
    double number(String key, double min, double max);

    /** Returns an optional number within bounds. */
    double number(String key, double min, double max, double fallback);

    /** Returns a required share from 0 to 1, written as {@code 0.05} or {@code 5%}. */
    double share(String key);

    /** Returns an optional share from 0 to 1. */
    double share(String key, double fallback);

    /** Returns a required time above zero, written with its unit. */
    Duration duration(String key);

    /** Returns an optional time, which may be zero only if the fallback is. */
    Duration duration(String key, Duration fallback);

    /** Returns a file, relative to the scenario. It travels with the scenario to a cluster. */
    Path file(String key);

    /** Returns what a parser makes of a required key, adding the place to any {@link InputException} of the parser. */
    <T> T parsed(String key, Function<String, T> parser);

    /** Returns a section, which is empty if the key is not there. */
    Settings section(String key);

    /** Returns a list of sections, which is empty if the key is not there; a lone section is a list of one. */
    List<Settings> sections(String key);

    /** Returns an exception to throw, that names the place of the key. The message gives the cause and the remedy. */
    InputException problem(String key, String message);

    /** Returns what a step makes, blaming the key for any {@link InputException} that does not name a place yet. */
    <T> T blaming(String key, Supplier<T> step);

    /** Sets what is shown as the meaning of a key, such as its value in base units. */
    void show(String key, String meaning);

    /** Marks a key, if the user left it out, as an assumption: a default with no source. Call it after the getter. */
    void assumed(String key);

    /** Credits the source of a preset or table, in checks and reports. */
    void cite(String source);

    /** Tells the user something that they must know but that does not stop the run. */
    void warn(String warning);
}
