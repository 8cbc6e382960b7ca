package dev.scrubjay.study.internal.spi;

import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.scenario.internal.YamlTree;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Reads other YAML files with the limits and the messages of scenarios. */
public final class Yaml {
    private Yaml() {}

    /**
     * Returns the tree of a text.
     *
     * @param placeOfLine what messages call a line, counted from 1
     * @param keyForm the form in which keys are kept and compared, such as {@link Node#normalKey}
     */
    public static Node parse(String text, IntFunction<String> placeOfLine, UnaryOperator<String> keyForm) {
        return YamlTree.parse(text, placeOfLine, keyForm);
    }
}
