package dev.scrubjay.fault;

/**
 * Cells that may read differently each time. Each write gives each cell a standard normal z, which it keeps until the
 * next. Given its level, z and age, each read of a cell is independent of all others. Immutable.
 *
 * <p>A study integrates over z and age, so the probabilities should vary smoothly with both.
 */
@FunctionalInterface
public interface ReadNoise {
    /** Returns, for each level, the probability that one read takes a cell for it. */
    double[] readProbabilities(int level, double z, long ageNanos);
}
