package dev.scrubjay.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a cluster of separate processes, against the plain jar on threads. */
class ClusterTest {
    /** Two files with one base name, and paths that are no URIs. */
    private static final String SCENARIO = """
            memory:
              words: 4096
              code: "matrix:a code/data #1.txt"
            faults:
              - type: strike
                rate: 2e-4 /cell/day
                shape: {file: "100%/data #1.txt"}
            scrub: {policy: patrol, period: 1 h}
            mission: 30 d
            precision: 20%
            seed: 7
            """;

    @TempDir
    static Path folder;

    private static StandaloneCluster cluster;

    @BeforeAll
    static void start() throws Exception {
        write("my study/s.yaml", SCENARIO);
        write("my study/a code/data #1.txt", """
                {"dataBits": 4, "masks": ["0x7", "0xb", "0xd", "0xe"]}""");
        write("my study/100%/data #1.txt", "size,count\n1,10\n");
        write("my study/probe.tar.gz", "not an archive");
        cluster = new StandaloneCluster(folder.resolve("cluster"));
        cluster.addWorker();
    }

    @AfterAll
    static void stop() {
        if (cluster != null) {
            cluster.close();
        }
    }

    private static void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    @SafeVarargs
    private static Launch launch(List<String>... parts) {
        return Launch.of(
                StandaloneCluster.java(Stream.of(parts).flatMap(List::stream).toList())
                        .directory(folder.toFile()));
    }

    private static Launch locally(List<String> arguments) {
        return launch(
                List.of(
                        "-jar",
                        Launch.ROOT.resolve("modules/cli/target/scrubjay.jar").toString()),
                arguments);
    }

    /** As the launcher starts it. */
    private static Launch onSpark(String master, List<String> arguments, String... settings) {
        return launch(
                List.of(settings),
                List.of(
                        "@" + Launch.ROOT.resolve("modules/spark/src/main/config/java.options"),
                        "-cp",
                        StandaloneCluster.sparkClassPath() + File.pathSeparator + StandaloneCluster.JAR,
                        "dev.scrubjay.cli.internal.Main"),
                arguments,
                List.of("--spark", master));
    }

    @Test
    void filesAndPluginsTravelAndRetriesChangeNothing() throws IOException {
        Path notes = Files.createDirectory(folder.resolve("notes"));
        Probe.pack(folder.resolve("my plug-ins/probe #1.jar"));
        write(
                "my study/probed.yaml",
                SCENARIO.replace("precision: 20%", "trials: 3000")
                                .replace(
                                        "scrub:",
                                        "  - {type: probe, file: probe.tar.gz, notes: '" + notes + "'}\nscrub:")
                        + "sweep:\n  faults.1.does: [fail-once, die-once]\n");
        List<String> run = List.of("run", "my study/probed.yaml", "--json", "--plugins", "my plug-ins/probe #1.jar");
        String local = locally(run).result();
        assertThat(notes).isEmptyDirectory();

        Launch spark = onSpark(cluster.url(), run);

        assertThat(spark.result()).isEqualTo(local).contains("\"direct\"");
        assertThat(spark.err()).isEmpty();
        assertThat(notes.resolve("fail-once")).exists();
        assertThat(notes.resolve("die-once")).exists();
        // The first executor read both points, and its successor the second: none read a point for each task.
        try (Stream<Path> files = Files.list(notes).filter(Files::isRegularFile)) {
            assertThat(files.toList())
                    .hasSize(3)
                    .allSatisfy(note -> assertThat(Files.readAllLines(note))
                            .hasSize(2)
                            .allSatisfy(path ->
                                    assertThat(path).contains(cluster.work().toString())));
        }
    }

    @Test
    void rareEventsAndTheirFilesAreTheSame() {
        List<String> run =
                List.of("run", "my study/s.yaml", "--json", "--set", "faults.0.rate=1e-8 /cell/day", "--out");
        String local = locally(Stream.concat(run.stream(), Stream.of("local")).toList())
                .result();

        Launch spark = onSpark(
                "local[2]", Stream.concat(run.stream(), Stream.of("spark")).toList());

        assertThat(spark.result()).isEqualTo(local).contains("\"rare-event\"");
        assertThat(spark.err()).isEmpty();
        for (String name : List.of("results.json", "results.csv", "report.html")) {
            assertThat(folder.resolve("spark").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(name));
        }
    }

    @Test
    void aPlanIsTheSameThroughSparkSubmit() {
        List<String> plan =
                List.of("plan", "my study/s.yaml", "--set", "precision=50%", "--max-failure", "1e-3", "--json");

        Launch spark = launch(
                StandaloneCluster.sparkClass(
                        "SparkSubmit", List.of("--master", cluster.url(), StandaloneCluster.JAR.toString())),
                plan,
                List.of("--spark", cluster.url()));

        assertThat(spark.result()).isEqualTo(locally(plan).result()).containsPattern("\"feasible\" *: *true");
        assertThat(spark.err()).doesNotContain("SparkEnv", "DAGScheduler", "SLF4J");
    }

    @Test
    void aClusterWithNoRoomIsAnError() {
        Launch spark = onSpark(
                cluster.url(),
                List.of("run", "my study/s.yaml"),
                "-Dspark.executor.memory=64g",
                "-Dspark.scrubjay.executorWait=1s");

        assertThat(spark.status()).isEqualTo(1);
        assertThat(spark.out()).isEmpty();
        assertThat(spark.err()).hasLineCount(1).contains(cluster.url(), "no executor");
    }

    @Test
    void aPortThatNeverAnswersIsAnError() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"))) {
            String url = "spark://127.0.0.1:" + mute.getLocalPort();

            Launch spark = onSpark(url, List.of("run", "my study/s.yaml"), "-Dspark.scrubjay.startWait=3s");

            assertThat(spark.status()).isEqualTo(1);
            assertThat(spark.out()).isEmpty();
            assertThat(spark.err()).hasLineCount(1).contains(url, "no Spark master accepted");
        }
    }

    @Test
    void theJarHasNoClassThatSparkHas() throws IOException {
        Set<String> ours = classes(StandaloneCluster.JAR.toString());
        assertThat(ours).contains("dev/scrubjay/cli/internal/Main.class");
        for (String jar : StandaloneCluster.sparkClassPath().split(File.pathSeparator)) {
            assertThat(classes(jar).stream().filter(ours::contains).limit(1))
                    .as("in pom.xml, relocate %s if Spark needs it, or else leave it out of spark.classpath", jar)
                    .isEmpty();
        }
    }

    private static Set<String> classes(String jar) throws IOException {
        try (JarFile file = new JarFile(jar)) {
            return file.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .collect(Collectors.toSet());
        }
    }
}
