package dev.scrubjay.study.internal.rare.fault;

import java.util.random.RandomGenerator;

/** How many of some cells one read gets wrong, where each has a chance of its own: a Poisson binomial count. */
final class Repeats {
    private final double[] chances;

    /** For the cells from each on, the probability of each count. */
    private final double[][] tails;

    /** Counts far above both {@code wanted} and the mean are left out. */
    Repeats(double[] chances, int wanted) {
        this.chances = chances;
        double mean = 0;
        for (double chance : chances) {
            mean += chance;
        }
        int most = (int) Math.min(chances.length, wanted + 30 + 3 * mean);
        tails = new double[chances.length + 1][most + 1];
        tails[chances.length][0] = 1;
        for (int cell = chances.length - 1; cell >= 0; cell--) {
            for (int count = 0; count <= most; count++) {
                tails[cell][count] = (1 - chances[cell]) * tails[cell + 1][count] + withCell(cell, count);
            }
        }
    }

    private double withCell(int cell, int count) {
        return count == 0 ? 0 : chances[cell] * tails[cell + 1][count - 1];
    }

    /** Returns the probability of each count. */
    double[] probabilities() {
        return tails[0];
    }

    /** Draws which cells are wrong, given a count that has some probability. */
    int[] draw(int count, RandomGenerator random) {
        int[] wrong = new int[count];
        for (int cell = 0, left = count; left > 0; cell++) {
            if (random.nextDouble() * tails[cell][left] < withCell(cell, left)) {
                wrong[--left] = cell;
            }
        }
        return wrong;
    }
}
