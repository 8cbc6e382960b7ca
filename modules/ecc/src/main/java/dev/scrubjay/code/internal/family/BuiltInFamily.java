package dev.scrubjay.code.internal.family;

import dev.scrubjay.code.CodeFamily;
import java.util.List;

/** What every built-in family states: its name, a typical member and its options. */
public abstract class BuiltInFamily implements CodeFamily {
    private final String name;
    private final List<String> examples;
    private final List<String> options;

    /** Takes the examples without the name and its colon. */
    protected BuiltInFamily(String name, List<String> examples, String... options) {
        this.name = name;
        this.examples = examples.stream().map(rest -> name + ":" + rest).toList();
        this.options = List.of(options);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final List<String> examples() {
        return examples;
    }

    @Override
    public final List<String> options() {
        return options;
    }
}
