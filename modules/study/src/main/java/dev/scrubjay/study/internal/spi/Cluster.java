package dev.scrubjay.study.internal.spi;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Other processes that run pieces of a job. What a piece and its answer hold is no business of theirs. */
public interface Cluster extends AutoCloseable {
    /** One point of a study, in a form that travels. Equal jobs give equal answers. */
    interface Job extends Serializable {
        /** Reads the point, which is slow, finding each file by the name that the scenario gives it. */
        Supplier<Runner> read(Function<String, Path> locator);
    }

    /** Some trials of a job. */
    record Piece(Serializable work, long trials) implements Serializable {}

    /** Runs pieces on one thread at a time. An answer does not depend on what it ran before. */
    interface Runner extends AutoCloseable {
        Serializable run(Piece piece);

        @Override
        void close();
    }

    /**
     * Returns the answer to each piece, in order.
     *
     * @param files those that the job reads, by the names that the scenario gives them
     * @param done told of finished trials, on the calling thread
     */
    List<Serializable> run(Job job, Map<String, Path> files, List<Piece> pieces, LongConsumer done);

    @Override
    void close();
}
