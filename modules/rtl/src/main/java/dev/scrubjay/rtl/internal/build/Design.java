package dev.scrubjay.rtl.internal.build;

import dev.scrubjay.rtl.internal.binding.Binding;
import dev.scrubjay.rtl.internal.binding.Role;
import java.nio.file.Path;
import java.util.List;

/**
 * A design that is built, with one set of parameters.
 *
 * @param binding what it was built from
 * @param widths its sizes
 * @param simulator the program that simulates it
 * @param warnings what the user should know, one sentence each
 */
public record Design(Binding binding, Widths widths, Path simulator, List<String> warnings) {
    public boolean has(Role role) {
        return binding.wiring().has(role);
    }

    /** Returns how many cycles a request may wait. The default lets a design clear every word first. */
    public int patience() {
        return binding.timing().patience().orElse(1000 + 4 * widths.ramWords());
    }
}
