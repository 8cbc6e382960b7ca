package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.internal.drift.law.LevelTable.Moment;
import java.util.function.DoubleUnaryOperator;

/** Places each threshold where its two levels are misread least often in all. */
final class BestThresholds {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** So many golden sections leave 10^-4 of the distance between two levels. */
    private static final int SECTIONS = 19;

    private BestThresholds() {}

    static double[] at(LevelTable table, int knot) {
        double[] thresholds = new double[table.levels() - 1];
        for (int i = 0; i < thresholds.length; i++) {
            double best = above(table, knot, i);
            // Extrapolated levels may pass each other, but thresholds must keep their order.
            thresholds[i] = i == 0 ? best : Math.max(best, thresholds[i - 1]);
        }
        return thresholds;
    }

    private static double above(LevelTable table, int knot, int level) {
        Moment moment = new Moment(knot, 1);
        DoubleUnaryOperator errors = limit -> table.beyond(moment, level, 1, limit, LevelTable.ROUGH)
                + table.beyond(moment, level + 1, -1, limit, LevelTable.ROUGH);
        double top = table.valueAtKnot(knot, level, Spread.Curve.REACH);
        double bottom = table.valueAtKnot(knot, level + 1, -Spread.Curve.REACH);
        // Where verify windows leave room in which nothing errs, its middle leaves most for drift.
        if (top < bottom && errors.applyAsDouble((top + bottom) / 2) < 1e-100) {
            return (top + bottom) / 2;
        }
        return least(errors, table.valueAtKnot(knot, level, 0), table.valueAtKnot(knot, level + 1, 0));
    }

    private static double least(DoubleUnaryOperator function, double from, double to) {
        double near = from;
        double far = to;
        double inner = near + GOLDEN * (far - near);
        double atInner = function.applyAsDouble(inner);
        for (int i = 0; i < SECTIONS; i++) {
            double other = far - GOLDEN * (far - near);
            double atOther = function.applyAsDouble(other);
            if (atOther < atInner) {
                far = inner;
                inner = other;
                atInner = atOther;
            } else {
                near = far;
                far = other;
            }
        }
        return inner;
    }
}
