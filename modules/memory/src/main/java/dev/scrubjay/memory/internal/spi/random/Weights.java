package dev.scrubjay.memory.internal.spi.random;

import dev.scrubjay.input.InputException;
import java.util.random.RandomGenerator;

/**
 * A choice among a few outcomes by weight. Unlike a library's sampler it is immutable and tied to no stream, so
 * threads share it.
 */
public final class Weights {
    private final double[] probability;
    private final double[] cumulative;
    private final double total;

    /** Takes weights that are finite, not negative and not all zero. */
    public Weights(double... weights) {
        double sum = 0;
        for (double weight : weights) {
            if (!(weight >= 0) || Double.isInfinite(weight)) {
                throw new InputException("a weight must be zero or positive, not " + weight);
            }
            sum += weight;
        }
        if (sum == 0 || Double.isInfinite(sum)) {
            throw new InputException("the weights must have a finite sum above zero");
        }
        total = sum;
        probability = new double[weights.length];
        cumulative = new double[weights.length];
        double running = 0;
        for (int i = 0; i < weights.length; i++) {
            probability[i] = weights[i] / sum;
            running += weights[i];
            cumulative[i] = running / sum;
        }
    }

    public int size() {
        return probability.length;
    }

    public double total() {
        return total;
    }

    public double probability(int outcome) {
        return probability[outcome];
    }

    /** Draws an outcome. With only one, it takes nothing from the stream. */
    public int draw(RandomGenerator random) {
        if (cumulative.length == 1) {
            return 0;
        }
        double u = random.nextDouble();
        int low = 0;
        int high = cumulative.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (u < cumulative[middle]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
