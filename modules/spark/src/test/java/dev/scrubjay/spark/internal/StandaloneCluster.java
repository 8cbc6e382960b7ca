package dev.scrubjay.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and a worker on loopback. Their class path is Spark's alone, as on a stock cluster. */
final class StandaloneCluster implements AutoCloseable {
    static final Path JAR = Launch.ROOT.resolve("modules/spark/target/scrubjay-spark.jar");

    /** These processes are too short-lived to gain from the optimising compiler. */
    private static final String LIGHT = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private final Path home;
    private final String url;
    private final List<Process> daemons = new ArrayList<>();

    StandaloneCluster(Path home) throws IOException, InterruptedException {
        this.home = home;
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("log4j2.properties"), """
                rootLogger.level = info
                rootLogger.appenderRef.out.ref = out
                appender.out.type = Console
                appender.out.name = out
                """);
        int port = freePort();
        url = "spark://127.0.0.1:" + port;
        start("master.Master", "I have been elected leader", "--port", String.valueOf(port));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static String sparkClassPath() {
        try {
            return Files.readString(JAR.resolveSibling("spark.classpath")).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(LIGHT.split(" ")));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(key -> key.startsWith("SPARK_") || key.matches(".*JAVA.*_OPTIONS"));
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        return builder;
    }

    /** The JVM's arguments for a class of Spark's, as Spark's scripts give them. */
    static List<String> sparkClass(String name, List<String> arguments) {
        List<String> all =
                new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptions().split(" +")));
        all.addAll(List.of("-cp", sparkClassPath(), "org.apache.spark.deploy." + name));
        all.addAll(arguments);
        return all;
    }

    void addWorker() throws IOException, InterruptedException {
        start("worker.Worker", "Successfully registered with master", "--cores", "2", "--memory", "2g", url);
    }

    private void start(String name, String ready, String... arguments) throws IOException, InterruptedException {
        List<String> own = new ArrayList<>(List.of("--host", "127.0.0.1", "--webui-port", "0"));
        own.addAll(List.of(arguments));
        List<String> all = new ArrayList<>(List.of(
                "-Dspark.master.rest.enabled=false",
                "-Dlog4j2.configurationFile=" + home.resolve("log4j2.properties"),
                "-Djava.io.tmpdir=" + home));
        all.addAll(sparkClass(name, own));
        Path log = home.resolve(name + ".log");
        ProcessBuilder builder =
                java(all).directory(home.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_DIST_CLASSPATH", sparkClassPath(),
                        "JAVA_HOME", System.getProperty("java.home"),
                        "JAVA_TOOL_OPTIONS", LIGHT));
        Process daemon = builder.start();
        daemons.add(daemon);
        for (int polls = 0; !Files.readString(log).contains(ready); polls++) {
            if (daemon.waitFor(100, TimeUnit.MILLISECONDS) || polls > 3000) {
                close();
                throw new AssertionError(name + " did not start:\n" + Files.readString(log));
            }
        }
    }

    String url() {
        return url;
    }

    /** Where the worker's executors keep what they fetch. */
    Path work() throws IOException {
        return home.resolve("work").toRealPath();
    }

    @Override
    public void close() {
        daemons.forEach(Launch::end);
    }
}
