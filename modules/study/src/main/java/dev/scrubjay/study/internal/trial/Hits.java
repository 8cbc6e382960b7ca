package dev.scrubjay.study.internal.trial;

import java.io.Serializable;

/** The weights of the samples with one outcome. */
public final class Hits implements Serializable {
    private static final long serialVersionUID = 1L;

    public long count;
    public double sum;
    public double squares;

    /** The largest weight of a sample that had the outcome, or that nothing known would have kept from having it. */
    public double largest;

    public void add(double weight) {
        if (weight > 0) {
            count++;
            sum += weight;
            squares += weight * weight;
            allow(weight);
        }
    }

    public void allow(double weight) {
        largest = Math.max(largest, weight);
    }

    public void add(Hits other) {
        count += other.count;
        sum += other.sum;
        squares += other.squares;
        allow(other.largest);
    }

    /** Returns the variance of one of so many samples. */
    public double varianceOfOne(long samples) {
        return samples < 2 ? squares : Math.max(0, squares - sum * sum / samples) / (samples - 1);
    }
}
