package dev.scrubjay.study.internal.trial;

import dev.scrubjay.scenario.internal.Point;
import java.util.List;
import java.util.function.LongConsumer;

/** Somewhere to run chunks of trials: threads here, or a cluster. */
public interface Workers extends AutoCloseable {
    /**
     * Returns the tally of each chunk, in order, as {@code TrialRunner} gives it.
     *
     * @param done told of the trials of each finished chunk, on the calling thread
     */
    List<Tally> run(Point point, List<Chunk> chunks, LongConsumer done);

    @Override
    void close();
}
