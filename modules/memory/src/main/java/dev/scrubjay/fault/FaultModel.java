package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A source of faults over time. Immutable: threads share a model, and each memory or trial starts its own process.
 *
 * <p>A model that can describe itself as strikes, defects, ageing or read noise lets studies force its faults on one word, and so
 * reach very small probabilities. A study tries the description against the process before it relies on it.
 */
@FunctionalInterface
public interface FaultModel {
    /**
     * Returns a process that starts at time 0. It injects nothing until it is fired.
     *
     * @throws InputException if the model cannot work on this memory
     */
    FaultProcess start(FaultContext context);

    /** Returns about how many faults come in a time, weighing a defect by its words, so that a study can refuse a hopeless size at once. */
    default double expectedEvents(Layout layout, Duration time) {
        return 0;
    }

    /** Returns the same for a memory in which a refresh rewrites every word once in a period. */
    default double expectedEvents(Layout layout, Duration time, Duration refreshPeriod) {
        return expectedEvents(layout, time);
    }

    /**
     * Returns Poisson strikes, each with a rate, that together are the whole of this model on a layout; or nothing if
     * it is not such strikes.
     */
    default Optional<List<Strikes>> asStrikes(Layout layout) {
        return Optional.empty();
    }

    /** Returns the laws of hard faults that together are the whole of this model, or nothing if it is not such faults. */
    default Optional<List<DefectLaw>> asDefects(Layout layout) {
        return Optional.empty();
    }

    /** Returns how cells age after a write, if that is the whole of this model. */
    default Optional<CellAgeing> asAgeing(Layout layout) {
        return Optional.empty();
    }

    /** Returns how cells are misread, afresh at each read, if that is the whole of this model. */
    default Optional<ReadNoise> asReadNoise(Layout layout) {
        return Optional.empty();
    }

    /** Returns what the data behind this model cannot rule out, if it was made from a limited sample. */
    default Optional<UnseenTail> unseenTail() {
        return Optional.empty();
    }

    /**
     * Returns whether {@link #start} does the same every time, so that a study may {@linkplain FaultProcess#rewind
     * rewind} the last trial's process instead.
     */
    default boolean startsAlike() {
        return false;
    }
}
