package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.CellLevels;
import dev.scrubjay.fault.internal.drift.law.LevelTable.Moment;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.IntStream;

/** Drift curves in the user's unit, over all the cells of a level. Immutable. */
public final class LevelView implements CellLevels {
    private final DriftCurves curves;
    private final LevelTable table;

    public LevelView(DriftCurves curves) {
        this.curves = curves;
        table = curves.table;
    }

    @Override
    public Duration firstAge() {
        return Duration.ofNanos(table.ages[0]);
    }

    @Override
    public boolean isLogarithmic() {
        return table.logarithmic;
    }

    private double inUnit(double value) {
        return table.logarithmic ? StrictMath.exp(value) : value;
    }

    @Override
    public double[] thresholds(Duration age) {
        Moment moment = table.momentOf(Nanos.of(age));
        return IntStream.range(0, table.levels() - 1)
                .mapToDouble(level -> inUnit(curves.threshold(moment, level, 1)))
                .toArray();
    }

    @Override
    public double quantile(int level, double share, Duration age) {
        Objects.checkIndex(level, table.levels());
        if (!(share > 0 && share < 1)) {
            throw new IllegalArgumentException("a share is above 0 and below 1, not " + share);
        }
        Moment moment = table.momentOf(Nanos.of(age));
        double z = -Normal.withAbove(share);
        if (!table.isNoisy()) {
            return inUnit(table.value(moment, level, z));
        }
        int side = z < 0 ? -1 : 1;
        double reach = Math.abs(z) + 1;
        double noise = reach * table.noise(moment, level, -reach);
        double found = LevelTable.firstAt(
                limit -> table.beyond(moment, level, side, onScale(limit), LevelTable.ROUGH)
                        <= Math.min(share, 1 - share),
                noisy(table.value(moment, level, -side), -side * noise),
                noisy(table.value(moment, level, side * reach), side * noise),
                12);
        return table.logarithmic ? Math.max(Double.MIN_NORMAL, found) : found;
    }

    private double noisy(double value, double noise) {
        return table.logarithmic ? StrictMath.exp(value) * Math.max(0, 1 + noise) : value + noise;
    }

    private double onScale(double value) {
        return table.logarithmic ? StrictMath.log(value) : value;
    }

    @Override
    public double[] readProbabilities(int written, Duration age) {
        Objects.checkIndex(written, table.levels());
        Moment moment = table.momentOf(Nanos.of(age));
        return NoisyReads.shareOut(
                written, table.levels(), (level, side) -> curves.beyond(moment, written, level, side));
    }
}
