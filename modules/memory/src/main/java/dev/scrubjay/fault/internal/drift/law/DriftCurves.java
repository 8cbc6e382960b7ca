package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.internal.drift.law.LevelTable.Moment;
import dev.scrubjay.memory.internal.spi.time.Nanos;

/**
 * Levels against their read thresholds. Both are linear in ln(age) between knots. A cell's margin to a threshold is then
 * linear there too, so its crossings are roots of straight lines. Immutable.
 */
public final class DriftCurves {
    /** A cell's next change of level: at what age, and by +1 or −1. */
    public record Crossing(long ageNanos, int step) {}

    private static final Crossing NONE = new Crossing(Nanos.NEVER, 0);

    /** Far more than the rounding of a distance. */
    private static final double SURELY = 1e-6;

    final LevelTable table;
    private final long[] ages;

    /** By knot, the threshold above each level but the highest. */
    private final double[][] thresholds;

    /** By level and knot, the least distance so far from the threshold above, and from that below. */
    private final double[][] closestAbove;

    private final double[][] closestBelow;
    private final DriftStages stages;
    private final String digest;

    DriftCurves(LevelTable table, double[][] thresholds, String digest) {
        this.table = table;
        this.thresholds = thresholds;
        this.digest = digest;
        ages = table.ages;
        closestAbove = closestAtKnots(1);
        closestBelow = closestAtKnots(-1);
        stages = new DriftStages(ages, this::leastDistance);
    }

    private double[][] closestAtKnots(int side) {
        double[][] closest = new double[levels()][ages.length];
        for (int level = 0; level < levels(); level++) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < ages.length; k++) {
                least = Math.min(least, distance(level, side, table.momentOf(ages[k])));
                closest[level][k] = least;
            }
        }
        return closest;
    }

    public int levels() {
        return table.levels();
    }

    public DriftStages stages() {
        return stages;
    }

    /** Returns whether a level has a neighbour on one side: +1 above or −1 below. */
    boolean hasSide(int level, int side) {
        return level + side >= 0 && level + side < levels();
    }

    /** Returns the threshold between a level and that neighbour. */
    double threshold(Moment moment, int level, int side) {
        int index = side > 0 ? level : level - 1;
        return moment.between(thresholds[moment.before()][index], thresholds[moment.segment()][index]);
    }

    /** Returns the rank, counted outward, beyond which the cells of a level lie past its threshold on one side. */
    private double distance(int level, int side, Moment moment) {
        return hasSide(level, side)
                ? table.distance(moment, level, side, threshold(moment, level, side))
                : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the least that distance has been up to an age. Between knots each cell moves one way, so the minima lie at
     * knots or at the age itself.
     */
    double closestDistance(int level, int side, long age) {
        Moment moment = table.momentOf(age);
        return Math.min(
                distance(level, side, moment), (side > 0 ? closestAbove : closestBelow)[level][moment.before()]);
    }

    private double leastDistance(long age) {
        Moment moment = table.momentOf(age);
        double least = Double.POSITIVE_INFINITY;
        for (int level = 0; level < levels(); level++) {
            least = Math.min(least, Math.min(distance(level, 1, moment), distance(level, -1, moment)));
        }
        return least;
    }

    /** Returns the share of the reads of one level that pass the threshold on one side of another. */
    double beyond(Moment moment, int written, int level, int side) {
        return hasSide(level, side)
                ? table.beyond(moment, written, side, threshold(moment, level, side), LevelTable.FINE)
                : 0;
    }

    public double misreadProbability(int level, long age) {
        Moment moment = table.momentOf(age);
        return Math.min(1, beyond(moment, level, level, 1) + beyond(moment, level, level, -1));
    }

    /**
     * Returns the first crossing, at or after an age, of a cell that was written at one level and now reads as
     * {@code reads}. A segment's end decides whether it holds one, so rounding cannot send a cell to and fro.
     */
    public Crossing next(int written, double z, int reads, long age) {
        if (reads == written && staysUpTo(ages.length - 1, written, z)) {
            return NONE;
        }
        for (int k = table.segmentOf(age); k < ages.length; k++) {
            if (reads == written && staysUpTo(k, written, z)) {
                continue;
            }
            int step = reads < levels() - 1 && margin(k, written, z, reads) > 0
                    ? 1
                    : reads > 0 && margin(k, written, z, reads - 1) < 0 ? -1 : 0;
            if (step != 0 && k == 0) {
                return new Crossing(Math.max(1, age), step);
            } else if (step != 0) {
                int threshold = step > 0 ? reads : reads - 1;
                double before = margin(k - 1, written, z, threshold);
                double share = step * before >= 0 ? 0 : before / (before - margin(k, written, z, threshold));
                double[] logAges = table.logAges;
                long root = (long) Math.ceil(StrictMath.exp(logAges[k - 1] + share * (logAges[k] - logAges[k - 1])));
                return new Crossing(Math.max(age, Math.max(ages[k - 1] + 1, Math.min(ages[k], root))), step);
            }
        }
        return NONE;
    }

    private boolean staysUpTo(int knot, int level, double z) {
        return z < closestAbove[level][knot] - SURELY && -z < closestBelow[level][knot] - SURELY;
    }

    private double margin(int knot, int written, double z, int threshold) {
        return table.valueAtKnot(knot, written, z) - thresholds[knot][threshold];
    }

    /** Returns a digest of the law that does not depend on the last bits of its values. */
    @Override
    public String toString() {
        return digest;
    }
}
