package dev.scrubjay.estimate;

/**
 * A probability with its 95% interval.
 *
 * @param p the estimate
 * @param low the lower end
 * @param high the upper end, which is above zero even if a sample had no hit
 */
public record Estimate(double p, double low, double high) {
    /** Returns the interval's half-width over the estimate, which is infinite for an estimate of zero. */
    public double precision() {
        return p > 0 ? (high - low) / 2 / p : Double.POSITIVE_INFINITY;
    }
}
