package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.report.internal.spi.TextTable;
import java.io.IOException;
import java.util.List;
import java.util.TreeSet;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks with their baselines, and prints each ratio beside its target. */
public final class Comparison {
    private final Rounds rounds = new Rounds();
    private final TextTable table =
            new TextTable(List.of("work", "best (middle round)", "baseline", "ratio", "target", "met"));

    private Comparison() {}

    public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
        Comparison comparison = new Comparison();
        comparison.rounds.run();
        comparison.accesses();
        comparison.studies();
        comparison.footprints();
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores\n");
        System.out.print(comparison.table);
    }

    private String shown(String name) {
        return Units.formatNanos(rounds.best(name), 3) + " (" + Units.formatNanos(rounds.middle(name), 3) + ")";
    }

    private void row(String work, String measured, String baseline, String ratio, String target, boolean met) {
        table.add(List.of(work, measured, baseline, ratio, target, target.isEmpty() ? "" : met ? "yes" : "MISSED"));
    }

    private void faster(String work, String name, String baseline, double target) {
        double ratio = rounds.best(baseline) / rounds.best(name);
        row(
                work,
                shown(name),
                shown(baseline),
                Units.format(ratio, 3) + "x faster",
                target > 0 ? ">= " + Units.format(target) : "",
                ratio >= target);
    }

    private void slower(String work, String name, String baseline, double target) {
        double ratio = rounds.best(name) / rounds.best(baseline);
        row(
                work,
                shown(name),
                shown(baseline),
                Units.format(ratio, 3) + "x the time",
                target > 0 ? "<= " + Units.format(target) : "",
                ratio <= target);
    }

    private void accesses() {
        faster("(72,64) encode, against liquid-dsp", "encode", "liquid encode", 8);
        faster("(72,64) clean decode, against liquid-dsp", "decodeClean", "liquid decode", 8);
        slower("secded:64 clean decode, against hsiao:64's", "decodeCleanPositional", "decodeClean", 0);
        slower("secded:64 read, against hsiao:64's", "read secded:64", "read hsiao:64", 2);
        slower("a user's controller's read, against the standard one's", "read hsiao:64,own", "read hsiao:64", 2);
        for (String code : List.of("hsiao:64", "ip-daec:32", "secded:64")) {
            double target = code.startsWith("secded") ? 0 : 4;
            faster(code + " read, against liquid-dsp's decode", "read " + code, "liquid decode", target);
            faster(code + " write, against liquid-dsp's encode", "write " + code, "liquid encode", target);
            slower(code + " read, against Chronicle's readLong", "read " + code, "readLong", 0);
            // JMH's own few allocations are spread over the accesses.
            double bytes = Math.max(rounds.bytesAllocated("read " + code), rounds.bytesAllocated("write " + code));
            row(code + " bytes allocated an access", Units.format(bytes, 1), "", "", "0", bytes < 0.01);
        }
        slower("bch:64,t=2 with two errors, against the clean decode", "decodeTwoErrors", "decodeClean", 8);
        slower("WebAssembly example, against Chicory's memory", "run hsiao:32", "run chicory", 3);
    }

    private void studies() {
        double perSecond = 1e9 / rounds.best("trial base");
        row(
                "a trial on one thread",
                shown("trial base"),
                "",
                Units.format(perSecond / 1e6, 3) + " million/s",
                ">= 1.5",
                perSecond >= 1.5e6);
        faster("on two threads", "trial two-threads", "trial base", 1.8);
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
                    rounds.best("point " + name) < 5e9 && failure.precision() <= 0.05);
        }
    }

    /** Chronicle's count of what it took from the system, once its own thread has freed what earlier memories released. */
    private static long nativeBytes() {
        BackgroundResourceReleaser.releasePendingResources();
        return OS.memory().nativeMemoryUsed();
    }

    private void footprints() {
        for (String code : List.of("hsiao:32", "hsiao:64", "ip-daec:32", "ip-daec-packed:32", "ip-daec-packed:64")) {
            try (EccMemory ram = EccMemory.builder().code(code).words(1 << 22).build()) {
                long before = nativeBytes();
                ram.initialise();
                long used = nativeBytes() - before;
                long cells = ram.layout().cells() * ram.layout().bitsPerCell() / 8;
                row(
                        code + " off-heap bytes, against its cells' bits",
                        String.valueOf(used),
                        String.valueOf(cells),
                        Units.format((double) used / cells, 3) + "x the size",
                        "<= 1.25",
                        used >= cells && used <= 1.25 * cells);
            }
        }
    }
}
