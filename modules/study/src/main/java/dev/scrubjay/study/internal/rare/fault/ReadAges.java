package dev.scrubjay.study.internal.rare.fault;

import java.util.Arrays;

/** Some reads of one life, in order, as weights on the rows of a {@link NoiseTable}. Their hazards add up from these. */
final class ReadAges {
    private final NoiseTable table;
    private final double[] weights;

    /** The rows that have weights; and the last read, as a share of the way from {@code row} to the next. */
    private int firstRow;

    private int row;
    private double share;
    int count;

    ReadAges(NoiseTable table) {
        this.table = table;
        weights = new double[table.ages.length];
    }

    void clear() {
        Arrays.fill(weights, firstRow, row + 2, 0);
        count = 0;
    }

    /** Adds a read. One past the table's last age, which only a word that has failed can have, counts as at that age. */
    void add(long age) {
        long[] ages = table.ages;
        if (count == 0 || age > ages[row + 1]) {
            int found = Arrays.binarySearch(ages, age);
            row = Math.max(0, Math.min(ages.length - 1, found >= 0 ? found : -found - 1) - 1);
            firstRow = count == 0 ? row : firstRow;
        }
        share = Math.min(1, (double) (age - ages[row]) / (double) (ages[row + 1] - ages[row]));
        weights[row] += 1 - share;
        weights[row + 1] += share;
        count++;
    }

    /** Returns the hazard of the last read to the cells at one place of a row. */
    double last(int place) {
        return (1 - share) * table.hazards[row][place] + share * table.hazards[row + 1][place];
    }

    /** Returns that of all the reads. */
    double sum(int place) {
        double sum = 0;
        for (int each = firstRow; each <= row + 1 && count > 0; each++) {
            sum += weights[each] * table.hazards[each][place];
        }
        return sum;
    }

    /** Gives that sum for every place, and returns how many products it took. */
    int sums(double[] into) {
        Arrays.fill(into, 0);
        int products = 0;
        for (int each = firstRow; each <= row + 1 && count > 0; each++) {
            double weight = weights[each];
            if (weight > 0) {
                double[] hazards = table.hazards[each];
                for (int place = 0; place < into.length; place++) {
                    into[place] += weight * hazards[place];
                }
                products += into.length;
            }
        }
        return products;
    }
}
