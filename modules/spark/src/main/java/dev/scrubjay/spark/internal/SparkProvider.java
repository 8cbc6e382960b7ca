package dev.scrubjay.spark.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.study.internal.spi.Cluster;
import dev.scrubjay.study.internal.spi.ClusterProvider;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark application. Spark's own settings come from system properties, where spark-submit puts them. */
public final class SparkProvider implements ClusterProvider {
    /** The setting for how long Spark may take to start and be accepted by its master. */
    static final String START_WAIT = "spark.scrubjay.startWait";

    /** The setting for how long a job may go with no executor. */
    static final String EXECUTOR_WAIT = "spark.scrubjay.executorWait";

    @Override
    public Cluster open(String url, List<Path> pluginJars) {
        Master master = Master.parse(url);
        if (master.kind() == Master.Kind.MANAGED && System.getProperty("spark.submit.deployMode") == null) {
            throw new InputException(
                    "--spark " + url + " needs your cluster's own Spark; use spark-submit as docs/spark.md shows");
        }
        SparkConf conf = configure(master, new SparkConf());
        if (!isLogConfigured()) {
            // Left to itself Spark logs a dozen lines a job.
            conf.setIfMissing("spark.log.level", "ERROR");
        }
        Duration startWait = patience(conf, START_WAIT);
        Duration executorWait = patience(conf, EXECUTOR_WAIT);
        master.requireReachable();
        JavaSparkContext context = start(master, conf, startWait);
        try {
            return new SparkCluster(master, context, pluginJars, executorWait);
        } catch (RuntimeException e) {
            context.stop();
            throw e;
        }
    }

    static SparkConf configure(Master master, SparkConf conf) {
        conf.setMaster(master.url())
                // Kryo, which a site may have made the default, cannot read records.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .setIfMissing("spark.app.name", "scrubjay")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        return master.isOnThisMachine() ? conf.setIfMissing("spark.driver.host", "127.0.0.1") : conf;
    }

    static Duration patience(SparkConf conf, String key) {
        String text = conf.get(key, "2 min");
        try {
            return Units.duration(text, false);
        } catch (InputException e) {
            throw new InputException(key + " is '" + text + "'; use a time with its unit, such as 10min", e);
        }
    }

    private static boolean isLogConfigured() {
        return Stream.of("log4j2.configurationFile", "log4j.configurationFile", "log4j.configuration")
                        .anyMatch(key -> System.getProperty(key) != null)
                || Stream.of("log4j2.properties", "log4j2.xml", "log4j.properties")
                        .anyMatch(name -> ClassLoader.getSystemResource(name) != null);
    }

    /** On a thread of its own, since some cluster managers retry for a quarter of an hour. */
    private static JavaSparkContext start(Master master, SparkConf conf, Duration wait) {
        String silent = "no Spark master accepted the job; check that this is the master's port, not its web page's,"
                + " and that it runs Spark " + org.apache.spark.package$.MODULE$.SPARK_VERSION() + ", or raise "
                + START_WAIT;
        FutureTask<JavaSparkContext> starting = new FutureTask<>(() -> new JavaSparkContext(conf));
        Thread thread = new Thread(starting, "scrubjay-spark-start");
        thread.setDaemon(true);
        thread.start();
        try {
            JavaSparkContext context = starting.get(wait.toMillis(), TimeUnit.MILLISECONDS);
            // Having given up on its master, a context may return before it has stopped, with an id of its own making.
            if (context.sc().isStopped()
                    || (master.kind() == Master.Kind.STANDALONE
                            && context.sc().applicationId().startsWith("spark-application-"))) {
                throw master.failure(silent);
            }
            return context;
        } catch (TimeoutException e) {
            throw master.failure(
                    master.kind() == Master.Kind.STANDALONE
                            ? silent
                            : "Spark did not start in time; check the cluster, or raise " + START_WAIT);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            // A context that gives up on its master stops itself, and the rest of its constructor trips over that.
            boolean gaveUp = master.kind() == Master.Kind.STANDALONE
                    && (cause instanceof IllegalStateException || cause instanceof NullPointerException);
            throw gaveUp ? master.failure(silent) : master.failure("Spark did not start", cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
        } finally {
            starting.cancel(true);
        }
    }
}
