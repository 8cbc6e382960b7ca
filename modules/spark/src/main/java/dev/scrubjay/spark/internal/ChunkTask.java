package dev.scrubjay.spark.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.study.internal.spi.Cluster;
import dev.scrubjay.study.internal.spi.HeapErrors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.LongAccumulator;

/**
 * The work of a Spark task: some chunks of one point. It has no effect but its answer, so Spark may run it again.
 *
 * @param spec the point
 * @param trials counts finished trials, for the display of progress alone
 */
record ChunkTask(PointSpec spec, LongAccumulator trials) implements Function<Cluster.Piece[], ChunkTask.Answer> {
    /** What a task brings back. A failure that would only come again is an answer, so that Spark does not retry it. */
    sealed interface Answer extends Serializable {}

    record Done(List<Serializable> tallies) implements Answer {}

    record Refused(String message) implements Answer {}

    /** Spark would end the process over this, with no word to the user. */
    record Exhausted(VirtualMachineError error) implements Answer {}

    @Override
    public Answer call(Cluster.Piece[] chunks) {
        List<Serializable> tallies = new ArrayList<>();
        try {
            for (Cluster.Piece chunk : chunks) {
                if (TaskContext.get().isInterrupted()) {
                    throw new TaskKilledException();
                }
                tallies.add(Runners.OF_PROCESS.run(spec, chunk));
                trials.add(chunk.trials());
            }
        } catch (InputException e) {
            return new Refused(spec.withOrigins(String.valueOf(e.getMessage())));
        } catch (OutOfMemoryError | StackOverflowError e) {
            return new Exhausted(e);
        } catch (RuntimeException e) {
            if (HeapErrors.isOutOfMemory(e)) {
                return new Exhausted(new OutOfMemoryError(e.getMessage()));
            }
            throw e;
        }
        return new Done(tallies);
    }
}
