package dev.scrubjay.study;

/**
 * A quantity with its 95% interval.
 *
 * @param value the estimate
 * @param low the lower end
 * @param high the upper end, which is infinite if nothing bounds it
 */
public record Figure(double value, double low, double high) {
    /** Returns this figure times a positive factor. */
    public Figure times(double factor) {
        return new Figure(value * factor, low * factor, high * factor);
    }
}
