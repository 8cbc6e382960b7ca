package dev.scrubjay.testkit.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A broken promise. The first line of the message names the bug, and the rest is the evidence. */
public final class Violation extends AssertionError {
    private static final long serialVersionUID = 1L;

    private final String bug;
    private final String evidence;

    public Violation(String bug, String evidence) {
        this(bug, evidence, null);
    }

    public Violation(String bug, String evidence, @Nullable Throwable cause) {
        super(bug + ".\n" + evidence, cause);
        this.bug = bug;
        this.evidence = evidence;
    }

    public static void require(boolean holds, String bug, Supplier<String> evidence) {
        if (!holds) {
            throw new Violation(bug, evidence.get());
        }
    }

    public String bug() {
        return bug;
    }

    /** Returns this violation with lines that lead up to its evidence. */
    public Violation after(String context) {
        return new Violation(bug, context + "\n" + evidence, getCause());
    }
}
