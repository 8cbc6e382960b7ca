package dev.scrubjay.benchmarks.internal.bch;

import com.sun.management.ThreadMXBean;
import dev.scrubjay.benchmarks.internal.bch.BchBenchmark.Work;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.report.internal.spi.TextTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Checks long BCH codes against Linux's, and then times both on the same words. The two take turns, and each keeps its
 * best tenth of a second, because noise only ever adds time.
 */
public final class BchComparison {
    private static final int ROUNDS = 3;
    private static final LinuxBch SECTOR = new LinuxBch(Codes.parse("bch:4096,t=8"), 0x201B);
    private static final LinuxBch KIBIBYTE = new LinuxBch(Codes.parse("bch:8192,t=40"), 0x4443);

    private BchComparison() {}

    public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
        // The third often miscorrects, and the fourth is as long and strong as both libraries go.
        for (LinuxBch linux : List.of(
                SECTOR,
                KIBIBYTE,
                new LinuxBch(Codes.parse("bch:4096,t=3"), 0x201B),
                new LinuxBch(Codes.parse("bch:16384,t=64"), 0x8003))) {
            int most = linux.code().correctsSymbols() + 3;
            for (int errors = 0; errors <= most; errors++) {
                linux.crossCheck(BchBenchmark.words(linux.code(), errors));
            }
            System.out.println(linux.code().name() + " agrees with Linux on " + BchBenchmark.SECTORS * (most + 1)
                    + " words with 0 to " + most + " errors");
        }
        TextTable table =
                new TextTable(List.of("code", "work", "ns", "Linux ns", "times as fast", "bytes allocated", "met"));
        for (LinuxBch linux : List.of(SECTOR, KIBIBYTE)) {
            for (Work work : Work.values()) {
                table.add(compare(linux, work));
            }
        }
        System.out.println("\nJava " + Runtime.version() + "\n");
        System.out.print(table);
    }

    private static List<String> compare(LinuxBch linux, Work work)
            throws RunnerException, IOException, InterruptedException {
        Code code = linux.code();
        long[][] words = BchBenchmark.words(code, work.errors(code.correctsSymbols()));
        double own = Double.MAX_VALUE;
        double theirs = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            RunResult result = new Runner(new OptionsBuilder()
                            .include(BchBenchmark.class.getName())
                            .param("name", code.name())
                            .param("work", work.name())
                            .measurementIterations(4)
                            .measurementTime(TimeValue.milliseconds(100))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle();
            own = Math.min(own, result.getPrimaryResult().getStatistics().getMin());
            theirs = Math.min(theirs, linux.time(work == Work.ENCODE, words));
        }
        long bytes = bytesAllocated(code, work);
        boolean met = own <= theirs && bytes == 0;
        return List.of(
                code.name(),
                work.title,
                String.valueOf(Math.round(own)),
                String.valueOf(Math.round(theirs)),
                String.format(Locale.ROOT, "%.2f", theirs / own),
                String.valueOf(bytes),
                met ? "yes" : "MISSED");
    }

    /** Counts one pass over the words exactly. JMH's profiler would add its own allocations to so few operations. */
    private static long bytesAllocated(Code code, Work work) {
        BchBenchmark benchmark = new BchBenchmark();
        benchmark.name = code.name();
        benchmark.work = work;
        benchmark.prepare();
        long expected = benchmark.run();
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        long result = benchmark.run();
        long bytes = thread.getCurrentThreadAllocatedBytes() - before;
        if (result != expected) {
            throw new IllegalStateException("two passes over the same words differ");
        }
        return bytes;
    }
}
