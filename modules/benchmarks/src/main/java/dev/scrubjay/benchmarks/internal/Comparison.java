package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.report.internal.TextTable;
import dev.scrubjay.settings.internal.Units;
import dev.scrubjay.study.Estimate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks and liquid-dsp's driver, one after the other, and prints each ratio beside its target. */
public final class Comparison {
    private final Map<String, RunResult> results = new HashMap<>();
    private final TextTable table = new TextTable(List.of("work", "measured", "baseline", "ratio", "target", "met"));

    private Comparison() {}

    public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
        Comparison comparison = new Comparison();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .output("target/jmh.txt")
                        .build())
                .run()) {
            String parameters = result.getParams().getParamsKeys().stream()
                    .map(key -> " " + result.getParams().getParam(key))
                    .collect(Collectors.joining());
            comparison.results.put(result.getPrimaryResult().getLabel() + parameters, result);
        }
        Process liquid = new ProcessBuilder("target/liquid")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(liquid.getInputStream().readAllBytes(), StandardCharsets.US_ASCII).strip();
        if (liquid.waitFor() != 0) {
            throw new IOException("liquid-dsp's driver failed");
        }
        double[] nanos = Arrays.stream(printed.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        comparison.accesses(nanos[0], nanos[1]);
        comparison.studies();
        comparison.footprints();
        System.out.println("Java " + Runtime.version() + ", "
                + Runtime.getRuntime().availableProcessors() + " cores; JMH's own output is in target/jmh.txt\n");
        System.out.print(comparison.table);
    }

    private Result<?> result(String name) {
        return Objects.requireNonNull(results.get(name), name).getPrimaryResult();
    }

    private double nanos(String name) {
        return result(name).getScore();
    }

    private String shown(String name) {
        double error = result(name).getScoreError();
        return time(nanos(name))
                + (Double.isFinite(error) ? " +-" + Units.format(100 * error / nanos(name), 2) + "%" : "");
    }

    private static String time(double nanos) {
        return Units.formatNanos(nanos, 3);
    }

    private void row(String work, String measured, String baseline, String ratio, String target, boolean met) {
        table.add(List.of(work, measured, baseline, ratio, target, target.isEmpty() ? "" : met ? "yes" : "MISSED"));
    }

    private void faster(String work, String name, double baseline, double target) {
        double ratio = baseline / nanos(name);
        row(
                work,
                shown(name),
                time(baseline),
                Units.format(ratio, 3) + "x faster",
                ">= " + Units.format(target),
                ratio >= target);
    }

    private void slower(String work, String name, String baseline, double target) {
        double ratio = nanos(name) / nanos(baseline);
        row(
                work,
                shown(name),
                shown(baseline),
                Units.format(ratio, 3) + "x the time",
                target > 0 ? "<= " + Units.format(target) : "",
                ratio <= target);
    }

    private void accesses(double liquidEncode, double liquidDecode) {
        faster("(72,64) encode, against liquid-dsp", "encode", liquidEncode, 8);
        faster("(72,64) clean decode, against liquid-dsp", "decodeClean", liquidDecode, 8);
        for (String code : List.of("hsiao:64", "ip-daec:32")) {
            faster(code + " read, against liquid-dsp's decode", "read " + code, liquidDecode, 4);
            faster(code + " write, against liquid-dsp's encode", "write " + code, liquidEncode, 4);
            slower(code + " read, against Chronicle's readLong", "read " + code, "readLong", 0);
            double bytes = Stream.of("read ", "write ")
                    .mapToDouble(kind -> Objects.requireNonNull(Objects.requireNonNull(results.get(kind + code))
                                    .getSecondaryResults()
                                    .get("gc.alloc.rate.norm"))
                            .getScore())
                    .max()
                    .orElseThrow();
            // JMH's own few allocations are spread over the accesses.
            row(code + " bytes allocated an access", Units.format(bytes, 1), "", "", "0", bytes < 0.01);
        }
        slower("bch:64,t=2 with two errors, against the clean decode", "decodeTwoErrors", "decodeClean", 8);
        slower("WebAssembly example, against Chicory's memory", "run hsiao:32", "run chicory", 3);
    }

    private void studies() {
        double perSecond = 1e9 / nanos("trial base");
        row(
                "a trial on one thread",
                shown("trial base"),
                "",
                Units.format(perSecond / 1e6, 3) + " million/s",
                ">= 1.5",
                perSecond >= 1.5e6);
        faster("on two threads", "trial two-threads", nanos("trial base"), 1.8);
        slower("on 10 times the words", "trial words-x10", "trial base", 1.5);
        slower("on 1,000 times the words", "trial words-x1000", "trial base", 1.5);
        slower("with 10 times the sweeps", "trial sweeps-x10", "trial base", 1.5);
        slower("with 10 times the strikes", "trial strikes-x10", "trial base", 12);
        for (String name : new TreeSet<>(RareEventBenchmark.CASES.keySet())) {
            Estimate failure = RareEventBenchmark.estimate(name).failure();
            row(
                    "rare event, " + name + ": " + Units.format(failure.p(), 2) + " +-"
                            + Units.format(100 * failure.precision(), 2) + "%",
                    shown("point " + name),
                    "",
                    "",
                    "< 5 s",
                    nanos("point " + name) < 5e9 && failure.precision() <= 0.05);
        }
    }

    private void footprints() {
        for (String code : List.of("hsiao:32", "hsiao:64", "ip-daec:32", "ip-daec-packed:32", "ip-daec-packed:64")) {
            try (EccMemory ram = EccMemory.builder().code(code).words(1 << 22).build()) {
                // Chronicle's count of what it took from the system, not the memory's own.
                long before = net.openhft.chronicle.core.OS.memory().nativeMemoryUsed();
                ram.initialise();
                long used = net.openhft.chronicle.core.OS.memory().nativeMemoryUsed() - before;
                long cells = ram.layout().cells() * ram.layout().bitsPerCell() / 8;
                row(
                        code + " off-heap bytes, against its cells' bits",
                        String.valueOf(used),
                        String.valueOf(cells),
                        Units.format((double) used / cells, 3) + "x the size",
                        "<= 1.25",
                        used <= 1.25 * cells);
            }
        }
    }
}
