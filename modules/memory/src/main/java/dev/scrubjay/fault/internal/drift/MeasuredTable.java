package dev.scrubjay.fault.internal.drift;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.memory.internal.spi.table.Column;
import dev.scrubjay.memory.internal.spi.table.CsvTable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A file with a row for each measured cell and age. */
final class MeasuredTable {
    private static final Column VALUE = Column.required(
            "value *", "resistance *", "conductance *", "current *", "voltage *", "threshold voltage *", "vth *");

    private static final int MAX_ROWS = 10_000_000;

    private final SortedMap<Duration, DoubleArrayList[]> byAge = new TreeMap<>();

    MeasuredTable(Path file, int levels) {
        try (CsvTable table = CsvTable.open(file, AgeColumn.AGE, DriftTable.LEVEL, VALUE)) {
            AgeColumn ages = new AgeColumn(table);
            for (int rows = 1; table.next(); rows++) {
                DoubleArrayList[] row = byAge.computeIfAbsent(
                        ages.read(),
                        first -> Stream.generate(DoubleArrayList::new)
                                .limit(levels)
                                .toArray(DoubleArrayList[]::new));
                row[(int) table.whole(DriftTable.LEVEL, 0, levels - 1)].add(table.real(VALUE));
                if (byAge.size() > Drift.MAX_AGES) {
                    throw table.error("a table may have at most " + Drift.MAX_AGES
                            + " ages; give all the cells of one read-out the same age");
                } else if (rows > MAX_ROWS) {
                    throw table.error("a table may have at most 10 million rows; keep fewer ages");
                }
            }
        }
    }

    /** Returns whether a file is such a table, and not one of means and sigmas. */
    static boolean isIn(Path file) {
        Column mean = new Column(DriftTable.MEAN.names(), false);
        Column sigma = new Column(DriftTable.SIGMA.names(), false);
        try (CsvTable table = CsvTable.open(file, AgeColumn.AGE, DriftTable.LEVEL, mean, sigma)) {
            return !table.has(sigma) && !(table.hasHeader() && table.has(mean));
        }
    }

    List<Duration> ages() {
        return List.copyOf(byAge.keySet());
    }

    /** Returns the fewest cells that any level has at any age. */
    int fewestCells() {
        return byAge.values().stream()
                .flatMap(Arrays::stream)
                .mapToInt(DoubleArrayList::size)
                .min()
                .orElse(0);
    }

    Drift drift() {
        return Drift.measured(
                ages(),
                byAge.values().stream()
                        .map(row ->
                                Arrays.stream(row).map(DoubleArrayList::toArray).toArray(double[][]::new))
                        .toArray(double[][][]::new));
    }
}
