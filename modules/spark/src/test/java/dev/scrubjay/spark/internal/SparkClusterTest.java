package dev.scrubjay.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.study.internal.spi.Cluster.Piece;
import dev.scrubjay.study.internal.trial.Chunk;
import dev.scrubjay.study.internal.trial.Tally;
import dev.scrubjay.study.internal.trial.Workers;
import dev.scrubjay.study.internal.workers.ClusterWorkers;
import dev.scrubjay.study.internal.workers.LocalWorkers;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract of workers, on Spark's threads in this process. */
class SparkClusterTest {
    private static final List<Chunk> CHUNKS = LongStream.range(0, 70)
            .mapToObj(i -> Chunk.plain(Chunk.Kind.DIRECT, i * i, (i + 1) * (i + 1)))
            .toList();

    @TempDir
    static Path folder;

    private static Workers spark;
    private static URLClassLoader plugins;
    private static ClassLoader before;

    @BeforeAll
    static void open() throws IOException {
        Path jar = Probe.pack(folder.resolve("probe.jar"));
        before = Thread.currentThread().getContextClassLoader();
        plugins = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before);
        Thread.currentThread().setContextClassLoader(plugins);
        spark = new ClusterWorkers("local[2]", List.of(jar));
    }

    @AfterAll
    static void close() throws IOException {
        Thread.currentThread().setContextClassLoader(before);
        spark.close();
        plugins.close();
    }

    private static Point point(String does) throws IOException {
        Files.writeString(folder.resolve("my data.txt"), "");
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                memory: {words: 256, code: "hsiao:32"}
                faults:
                  - {type: strike, count: 12}
                  - {type: probe, file: my data.txt, notes: '%s', does: %s}
                mission: 1 h
                """.formatted(folder, does));
        return ScenarioFile.load(file, List.of()).points().get(0);
    }

    private static List<Tally> locally(Point point) {
        try (Workers local = new LocalWorkers(1)) {
            return local.run(point, CHUNKS, trials -> {});
        }
    }

    @Test
    void givesATallyForEachChunkInOrderAndTellsOfEveryTrial() throws IOException {
        Point point = point("nothing");
        Thread caller = Thread.currentThread();
        AtomicLong told = new AtomicLong();

        List<Tally> tallies = spark.run(point, CHUNKS, trials -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            told.addAndGet(trials);
        });

        assertThat(tallies).usingRecursiveComparison().isEqualTo(locally(point));
        assertThat(told).hasValue(70 * 70);
        assertThat(spark.run(point, List.of(), told::addAndGet)).isEmpty();
    }

    @Test
    void aRefusalReadsAsItDoesLocally() throws IOException {
        String message = folder.resolve("my data.txt") + ":3: the probe refuses; mend it";
        Point point = point("refuse");

        assertThatThrownBy(() -> locally(point))
                .isInstanceOf(InputException.class)
                .hasMessage(message);
        assertThatThrownBy(() -> spark.run(point, CHUNKS, trials -> {}))
                .isInstanceOf(InputException.class)
                .hasMessage(message);
    }

    @Test
    void otherFailuresComeOutAsThrown() {
        assertThatThrownBy(() -> spark.run(point("break"), CHUNKS, trials -> {}))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("the probe is broken");
        assertThatThrownBy(() -> spark.run(point("exhaust"), CHUNKS, trials -> {}))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("the probe is greedy");
        assertThatThrownBy(() -> spark.run(point("exhaust-in-library"), CHUNKS, trials -> {}))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("no room for a table");
    }

    @Test
    void listensOnLoopbackAndServesNoPage() {
        assertThat(SparkEnv.get().rpcEnv().address().host()).isEqualTo("127.0.0.1");
        assertThat(SparkContext.getOrCreate().uiWebUrl().isEmpty()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1,8,1", "5,8,5", "70,2,4", "70,8,8", "70,100,70"})
    void tasksHoldEveryChunkOnceInOrder(int chunks, int cores, int tasks) {
        List<Piece> pieces =
                LongStream.range(0, chunks).mapToObj(i -> new Piece(i, 1)).toList();
        List<Piece[]> groups = SparkCluster.group(pieces, cores);

        assertThat(groups).hasSize(tasks).allSatisfy(group -> assertThat(group).isNotEmpty());
        assertThat(groups.stream().flatMap(Arrays::stream)).containsExactlyElementsOf(pieces);
    }
}
