package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A source of faults over time. Immutable: threads share a model, and each memory or trial starts its own process. */
@FunctionalInterface
public interface FaultModel {
    /**
     * Returns a process that starts at time 0. It injects nothing until it is fired.
     *
     * @throws InputException if the model cannot work on this memory
     */
    FaultProcess start(FaultContext context);

    /** Returns about how many events the process fires in a time, so that a study can refuse a hopeless size at once. */
    default double expectedEvents(Layout layout, Duration time) {
        return 0;
    }

    /**
     * Returns Poisson strikes, each with a rate, that together are the whole of this model on a layout; or nothing if
     * it is not such strikes. Studies can then force them on one word, and so reach very small probabilities.
     */
    default Optional<List<Strikes>> asStrikes(Layout layout) {
        return Optional.empty();
    }
}
