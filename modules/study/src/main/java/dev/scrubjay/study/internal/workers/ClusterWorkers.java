package dev.scrubjay.study.internal.workers;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.Source;
import dev.scrubjay.study.internal.spi.Cluster;
import dev.scrubjay.study.internal.spi.ClusterProvider;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import dev.scrubjay.study.internal.trial.Workers;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Workers in the processes of a cluster. */
public final class ClusterWorkers implements Workers {
    private record PointJob(Source source, int index) implements Cluster.Job {
        @Override
        public Supplier<Cluster.Runner> read(Function<String, Path> locator) {
            Point point = source.point(index, locator);
            return () -> new ChunkRunner(new TrialRunner(point));
        }
    }

    private record ChunkRunner(TrialRunner trials) implements Cluster.Runner {
        @Override
        public Serializable run(Cluster.Piece piece) {
            return trials.run((Chunk) piece.work());
        }

        @Override
        public void close() {
            trials.close();
        }
    }

    private final Cluster cluster;

    public ClusterWorkers(String master, List<Path> pluginJars) {
        cluster = ServiceLoader.load(ClusterProvider.class)
                .findFirst()
                .orElseThrow(() -> new InputException("running on Spark needs the Spark module, which this jar lacks;"
                        + " use the ./scrubjay launcher, or spark-submit as docs/spark.md shows"))
                .open(master, pluginJars);
    }

    @Override
    public List<Tally> run(Point point, List<Chunk> chunks, LongConsumer done) {
        List<Cluster.Piece> pieces = chunks.stream()
                .map(chunk -> new Cluster.Piece(chunk, chunk.size()))
                .toList();
        return cluster
                .run(
                        new PointJob(point.source(), point.index()),
                        point.reading().files(),
                        pieces,
                        done)
                .stream()
                .map(Tally.class::cast)
                .toList();
    }

    @Override
    public void close() {
        cluster.close();
    }
}
