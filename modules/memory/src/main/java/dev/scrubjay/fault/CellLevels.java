package dev.scrubjay.fault;

import java.time.Duration;

/** The values that reads find in the cells of each level, by the time since they were written. Immutable. */
public interface CellLevels {
    /** Returns the age up to which nothing changes. */
    Duration firstAge();

    /** Returns whether values are above zero and best shown on a logarithmic scale. */
    boolean isLogarithmic();

    /** Returns the read threshold above each level but the highest. */
    double[] thresholds(Duration age);

    /** Returns the value below which a share of the reads of a level fall. The share is above 0 and below 1. */
    double quantile(int level, double share, Duration age);

    /** Returns, for each level, the probability that one read takes a cell that was written at {@code level} for it. */
    double[] readProbabilities(int level, Duration age);
}
