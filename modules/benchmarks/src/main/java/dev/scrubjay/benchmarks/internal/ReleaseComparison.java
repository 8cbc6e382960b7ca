package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.report.internal.spi.TextTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the same benchmarks on this build's jars and on an older commit's, in turns, and prints the ratios. */
public final class ReleaseComparison {
    private static final String CLASS_PATH = "java.class.path";

    private ReleaseComparison() {}

    /** Takes the older class path, the number of rounds, and a pattern for each group of benchmarks. */
    public static void main(String[] args) throws RunnerException {
        List<String> paths = List.of(args[0], System.getProperty(CLASS_PATH));
        Map<String, double[]> best = new LinkedHashMap<>();
        for (int round = 0; round < Integer.parseInt(args[1]); round++) {
            for (String group : Arrays.asList(args).subList(2, args.length)) {
                for (int side = 0; side < paths.size(); side++) {
                    // JMH gives each JVM that it starts the class path that this property holds.
                    System.setProperty(CLASS_PATH, paths.get(side));
                    for (RunResult result : new Runner(Rounds.optionsFor(group).build()).run()) {
                        double[] times = best.computeIfAbsent(
                                Rounds.nameOf(result), name -> new double[] {Double.MAX_VALUE, Double.MAX_VALUE});
                        times[side] = Math.min(
                                times[side],
                                result.getPrimaryResult().getStatistics().getMin());
                    }
                }
            }
        }
        TextTable table = new TextTable(List.of("benchmark", "then", "now", "now over then"));
        best.forEach((name, times) -> table.add(List.of(
                name,
                Units.formatNanos(times[0], 3),
                Units.formatNanos(times[1], 3),
                Units.format(times[1] / times[0], 3))));
        System.out.print(table);
    }
}
