package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.Study;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Plain trials as {@code run} makes them, with the thread pool, the tallies and the intervals. */
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class TrialBenchmark extends Timing {
    private static final int TRIALS = 250_000;
    private static final double DAYS = 7 * 365.25;

    @Param({"base", "two-threads", "words-x10", "words-x1000", "sweeps-x10", "strikes-x10"})
    public String variant = "";

    private Study study;

    public TrialBenchmark() {}

    @Setup
    public void open() {
        long words = 256L * (variant.equals("words-x10") ? 10 : variant.equals("words-x1000") ? 1000 : 1);
        double strikes = variant.equals("strikes-x10") ? 36.48 : 3.648;
        Study plain = Studies.of("memory: {words: " + words + ", code: 'hsiao:64'}\n"
                + "faults: {type: strike, rate: " + strikes / (words * 72) / DAYS + " /cell/day}\n"
                + "scrub: {period: " + (variant.equals("sweeps-x10") ? "2.4 h" : "1 d") + "}\nmission: 7 y\ntrials: "
                + TRIALS);
        study = plain.withThreads(variant.equals("two-threads") ? 2 : 1);
    }

    @Benchmark
    @OperationsPerInvocation(TRIALS)
    public PointResult trial() {
        return study.run().get(0);
    }
}
