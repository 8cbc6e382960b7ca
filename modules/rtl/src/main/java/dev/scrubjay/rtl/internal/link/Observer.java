package dev.scrubjay.rtl.internal.link;

/** Follows a run. It ends the run by throwing a {@link Violation}. */
@FunctionalInterface
public interface Observer {
    /** Called before a step's first cycle, and for a step that takes no time. */
    default void begin(Step step) {}

    void cycle(Cycle cycle);

    /** Called after a step's last cycle. */
    default void end(Step step) {}
}
