package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.study.PointResult;
import dev.scrubjay.study.Study;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** One point of the rare-event estimator to 5%, in a JVM that has not warmed up and has one core for its compiler too. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class RareEventBenchmark extends Timing {
    private static final String SHIFT = ", shift: {magnitudes: {1: 0.7, 2: 0.2, 3: 0.1}}";

    /** The memory, the strikes and the scrubbing of each case. */
    static final Map<String, List<String>> CASES = Map.of(
            "sec-ded", List.of("words: 256, code: 'hsiao:64'", "1e-12 /cell/day", "patrol"),
            "t3-random", List.of("size: 2 GiB, code: 'bch:64,t=3'", "1e-9 /cell/day", "random"),
            "t2-clusters",
                    List.of(
                            "size: 2 MiB, code: 'bch:64,t=2', interleave: 16",
                            "1e-9 /cell/day, shape: sram-65nm-protons",
                            "patrol"),
            "t3-clusters",
                    List.of(
                            "words: 65536, code: 'bch:32,t=3', interleave: 8",
                            "1e-8 /cell/day, shape: 'block:4x4'",
                            "none"),
            "multilevel",
                    List.of(
                            "size: 1 KiB, code: 'ip-daec:32', interleave: 2",
                            "1e-12 /cell/day, shape: 'block:2x2'" + SHIFT,
                            "random"));

    @Param({"sec-ded", "t2-clusters", "t3-clusters", "t3-random", "multilevel"})
    public String variant = "";

    public RareEventBenchmark() {}

    static PointResult estimate(String name) {
        List<String> parts = Objects.requireNonNull(CASES.get(name));
        Study study = Studies.of("memory: {" + parts.get(0) + "}\nfaults: {type: strike, rate: " + parts.get(1)
                + "}\nscrub: {period: 1 d, policy: " + parts.get(2) + "}\nmission: 7 y\nprecision: 5%");
        return study.withThreads(1).run().get(0);
    }

    @Benchmark
    public PointResult point() {
        return estimate(variant);
    }
}
