package dev.scrubjay.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a small tree, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    /** Like Maven, it never removes a copied resource, and it writes its jar in place. */
    private static final String MAVEN = """
            #!/bin/sh
            echo "$*" >>builds
            mkdir -p modules/cli/target/classes modules/spark/target
            cp modules/cli/src/main/* modules/cli/target/classes
            echo half >modules/cli/target/scrubjay.jar
            if [ -e slow ]; then sleep 1; fi
            if [ -e broken ]; then echo 'it does not compile'; exit 1; fi
            ls modules/cli/target/classes >modules/cli/target/scrubjay.jar
            case $* in *-Pspark*)
              echo spark >modules/spark/target/scrubjay-spark.jar
              touch library.jar
              printf %s "$PWD/library.jar" >modules/spark/target/spark.classpath
            esac
            """;

    private static final String JAVA = """
            #!/bin/sh
            if [ "$2" = -jar ]; then cat "$3"; else printf '%s\\n' "$@" "ip=$SPARK_LOCAL_IP"; fi
            """;

    private Path root;

    @BeforeEach
    void plant(@TempDir Path folder) throws IOException {
        root = folder.resolve("my checkout");
        for (String name :
                List.of("pom.xml", "modules/cli/pom.xml", "modules/cli/src/main/a", "modules/cli/src/main/b")) {
            write(name, "");
        }
        write("scrubjay", Files.readString(Launch.ROOT.resolve("scrubjay")));
        write("bin/mvn", MAVEN);
        write("bin/java", JAVA);
        age();
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        assertThat(Files.writeString(root.resolve(name), text).toFile().setExecutable(true))
                .isTrue();
    }

    /** Moves every file into the past, since a file system's clock may be coarse. */
    private void age() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
            }
        }
    }

    private Launch launch(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("bash", root.resolve("scrubjay").toString()), Stream.of(arguments))
                        .toList());
        builder.environment().keySet().removeAll(Set.of("JAVA_OPTS", "SPARK_LOCAL_IP"));
        builder.environment().put("JAVA_HOME", root.toString());
        builder.environment().put("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
        return Launch.of(builder);
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(root.resolve("builds"));
    }

    @Test
    void buildsOnceQuietlyAndWithoutSpark() throws IOException {
        assertThat(launch("run", "--", "--spark=local")).isEqualTo(new Launch(0, "a\nb\n", ""));
        assertThat(launch("run").result()).isEqualTo("a\nb\n");
        assertThat(builds()).singleElement().asString().doesNotContain("spark");
    }

    @Test
    void aDeletedFileLeavesTheJar() throws IOException {
        launch().result();
        age();
        Files.delete(root.resolve("modules/cli/src/main/b"));

        assertThat(launch().result()).isEqualTo("a\n");
    }

    @Test
    void launchesAtOnceShareOneBuild() throws IOException {
        write("slow", "");
        List<CompletableFuture<Launch>> launches = IntStream.range(0, 3)
                .mapToObj(i -> CompletableFuture.supplyAsync(this::launch, task -> new Thread(task).start()))
                .toList();

        assertThat(launches).allSatisfy(each -> assertThat(each.join().result()).isEqualTo("a\nb\n"));
        assertThat(builds()).hasSize(1);
    }

    @Test
    void whatAFailedBuildLeftIsNotRun() throws IOException {
        write("broken", "");
        assertThat(launch()).isEqualTo(new Launch(1, "", "it does not compile\nscrubjay: the build failed\n"));
        Files.delete(root.resolve("broken"));

        assertThat(launch().result()).isEqualTo("a\nb\n");
    }

    @Test
    void aJarThatMavenMadeIsTakenAsItIs() throws IOException {
        write("modules/cli/target/scrubjay.jar", "made\n");

        assertThat(launch().result()).isEqualTo("made\n");
        assertThat(root.resolve("builds")).doesNotExist();
    }

    @Test
    void sparkIsBuiltOnRequestAndAgainIfItsJarsAreGone() throws IOException {
        assertThat(launch("run", "a b", "--spark", "local[*]").result())
                .contains("java.options\n", "library.jar:", "scrubjay-spark.jar\n")
                .endsWith("run\na b\n--spark\nlocal[*]\nip=127.0.0.1\n");
        assertThat(launch("run", "--spark=spark://a.example:7077").result()).endsWith("ip=\n");
        assertThat(builds()).singleElement().asString().contains("-Pspark");

        Files.delete(root.resolve("library.jar"));
        launch("--spark=local").result();
        assertThat(builds()).hasSize(2);
    }
}
