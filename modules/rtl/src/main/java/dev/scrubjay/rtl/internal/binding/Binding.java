package dev.scrubjay.rtl.internal.binding;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A design, and how to test it.
 *
 * @param sources what to build
 * @param parameterSets each set of the top module's parameters that is to be tested; at least one
 * @param words the number of words, or the name of the parameter that holds it; by default all addresses
 * @param ramWords the same for the RAM, if it has more
 * @param wiring which pin does what
 * @param timing how long things take
 * @param behaviour what the design is declared to do
 */
public record Binding(
        Sources sources,
        List<Map<String, Mention>> parameterSets,
        Optional<Mention> words,
        Optional<Mention> ramWords,
        Wiring wiring,
        Timing timing,
        Behaviour behaviour) {
    /** Reads a file. Bad input is an {@link dev.scrubjay.input.InputException} that names the line. */
    public static Binding read(Path file) {
        return new BindingReader(file).read();
    }
}
