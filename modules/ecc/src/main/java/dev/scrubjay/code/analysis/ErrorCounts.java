package dev.scrubjay.code.analysis;

import dev.scrubjay.estimate.Estimate;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** How many errors of a class had each outcome. Immutable. */
public final class ErrorCounts {
    private static final double Z_95 = 1.959963984540054;

    private final BigInteger classSize;
    private final boolean exhaustive;
    private final long[] counts;

    ErrorCounts(BigInteger classSize, boolean exhaustive, long[] counts) {
        this.classSize = classSize;
        this.exhaustive = exhaustive;
        this.counts = counts.clone();
    }

    /** Returns how many errors the class holds. */
    public BigInteger classSize() {
        return classSize;
    }

    /** Returns true if each error was tried once, and false if they were drawn uniformly, with replacement. */
    public boolean exhaustive() {
        return exhaustive;
    }

    /** Returns how many errors were tried. */
    public long patterns() {
        return Arrays.stream(counts).sum();
    }

    /** Returns how many of the errors tried had this outcome. */
    @SuppressWarnings("EnumOrdinal")
    public long count(ErrorOutcome outcome) {
        return counts[outcome.ordinal()];
    }

    /** Returns the fraction with this outcome: with Wilson's interval if sampled, and no width if exhaustive. */
    public Estimate share(ErrorOutcome outcome) {
        double n = (double) patterns();
        double p = count(outcome) / n;
        if (exhaustive) {
            return new Estimate(p, p, p);
        }
        double z2 = Z_95 * Z_95 / n;
        double centre = (p + z2 / 2) / (1 + z2);
        double half = StrictMath.sqrt(z2 * (p * (1 - p) + z2 / 4)) / (1 + z2);
        return new Estimate(p, p == 0 ? 0 : centre - half, p == 1 ? 1 : centre + half);
    }

    @Override
    public String toString() {
        return Arrays.stream(ErrorOutcome.values())
                .map(outcome -> count(outcome) + " " + outcome.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", ", patterns() + (exhaustive ? " patterns: " : " samples: "), ""));
    }
}
