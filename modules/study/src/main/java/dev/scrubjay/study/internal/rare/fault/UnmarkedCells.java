package dev.scrubjay.study.internal.rare.fault;

import java.util.Arrays;

/**
 * What is known of the cells that no read has got wrong since the write. The longer that has lasted, the fewer of them
 * are of a weak kind: each kind's weight has shrunk by e to the minus its hazard so far.
 */
final class UnmarkedCells {
    private final NoiseTable table;

    /** By level and kind: the running sum of weights, and the weight of those that the open span gets wrong. */
    private final double[] cumulative;

    private final double[] weights;
    private final double[] marks;

    /** By level and kind, the hazard of that span; and by level, the sum of {@link #marks}. */
    final double[] spanHazards;

    private final double[] markSums;
    private final double[] aimedMarks;
    private final double[] aimedSums;
    private boolean fresh;

    UnmarkedCells(NoiseTable table) {
        this.table = table;
        weights = new double[table.levels * table.kinds];
        cumulative = new double[weights.length];
        marks = new double[weights.length];
        spanHazards = new double[weights.length];
        markSums = new double[table.levels];
        aimedMarks = new double[weights.length];
        aimedSums = new double[table.levels];
    }

    /** Returns 1 − e^−hazard, sparing the many tiny hazards the cost of that. */
    static double chance(double hazard) {
        return hazard < 1e-6 ? hazard * (1 - hazard / 2) : hazard > 40 ? 1 : -StrictMath.expm1(-hazard);
    }

    /** Takes the cells to have come right through some reads. Returns the products that this took. */
    int survive(ReadAges reads) {
        if (fresh && reads.count == 0) {
            return 0;
        }
        fresh = reads.count == 0;
        int products = reads.sums(weights);
        for (int first = 0; first < weights.length; first += table.kinds) {
            double sum = 0;
            for (int kind = 0; kind < table.kinds; kind++) {
                weights[first + kind] = table.weights[kind] * (1 - chance(weights[first + kind]));
                sum += weights[first + kind];
                cumulative[first + kind] = sum;
            }
        }
        // A sample's work must not depend on whether the one before it left the weights fresh.
        return fresh ? 0 : products + 30 * weights.length;
    }

    /** Returns the kind of such a cell, for a uniform number. */
    int kindAt(int level, double uniform) {
        int first = level * table.kinds;
        int last = first + table.kinds - 1;
        int found = Arrays.binarySearch(cumulative, first, last, uniform * cumulative[last]);
        return (found >= 0 ? found : -found - 1) - first;
    }

    /** Looks ahead at the reads of a span. Returns the products that this took. */
    int open(ReadAges span) {
        int products = span.sums(spanHazards);
        for (int level = 0; level < table.levels; level++) {
            markSums[level] = 0;
            for (int place = level * table.kinds; place < (level + 1) * table.kinds; place++) {
                marks[place] = weights[place] * chance(spanHazards[place]);
                markSums[level] += marks[place];
            }
        }
        return products + 30 * weights.length;
    }

    /** Returns the hazard that the span has for one such cell, whatever its kind. */
    double hazardOf(int level) {
        double all = cumulative[(level + 1) * table.kinds - 1];
        return all > 0 ? Math.min(NoiseTable.MOST_HAZARD, -StrictMath.log1p(-Math.min(1, markSums[level] / all))) : 0;
    }

    /** Weighs those that the span gets wrong by the chance that a later read does too. Returns the products taken. */
    int aimAt(ReadAges later) {
        Arrays.fill(aimedSums, 0);
        for (int place = 0; place < marks.length; place++) {
            aimedMarks[place] = marks[place] * chance(later.last(place));
            aimedSums[place / table.kinds] += aimedMarks[place];
        }
        return 30 * marks.length;
    }

    boolean canAim(int level) {
        return aimedSums[level] > 0;
    }

    /** Returns the share of a kind among the cells of a level that the span gets wrong, as they come or so weighed. */
    double shareOfMarks(int level, boolean aimed, int kind) {
        return (aimed ? aimedMarks : marks)[level * table.kinds + kind] / (aimed ? aimedSums : markSums)[level];
    }

    /** Returns the kind of one of those, for a uniform number. */
    int markedKindAt(int level, boolean aimed, double uniform) {
        int first = level * table.kinds;
        return SoftField.pick(
                Arrays.copyOfRange(aimed ? aimedMarks : marks, first, first + table.kinds),
                uniform * (aimed ? aimedSums : markSums)[level]);
    }
}
