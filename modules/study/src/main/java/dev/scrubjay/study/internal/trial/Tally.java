package dev.scrubjay.study.internal.trial;

import java.io.Serializable;

/** Sums over trials. Tallies are added in the order of their trials, so that rounding does not depend on the workers. */
public final class Tally implements Serializable {
    public static final int TIME_BINS = 50;
    private static final long serialVersionUID = 1L;

    /** The weights of the trials with one outcome. */
    public static final class Hits implements Serializable {
        private static final long serialVersionUID = 1L;

        public long count;
        public double sum;
        public double squares;
        public double largest;

        private void add(long more, double moreSum, double moreSquares, double weight) {
            count += more;
            sum += moreSum;
            squares += moreSquares;
            largest = Math.max(largest, weight);
        }

        public void add(Hits other) {
            add(other.count, other.sum, other.squares, other.largest);
        }
    }

    public final Hits due = new Hits();
    public final Hits sdc = new Hits();
    public final double[] byTime = new double[TIME_BINS];
    public long trials;
    public long strikes;
    public long firstFailed = -1;

    /** The weights of all trials, failed or not. */
    public double weights;

    public final CostSums costs = new CostSums();

    public void failed(long trial, boolean silent, double weight, double shareOfMission) {
        (silent ? sdc : due).add(1, weight, weight * weight, weight);
        byTime[Math.max(0, (int) Math.ceil(shareOfMission * TIME_BINS) - 1)] += weight;
        if (firstFailed < 0) {
            firstFailed = trial;
        }
    }

    public Hits failures() {
        Hits both = new Hits();
        both.add(due);
        both.add(sdc);
        return both;
    }

    public void add(Tally later) {
        due.add(later.due);
        sdc.add(later.sdc);
        for (int i = 0; i < TIME_BINS; i++) {
            byTime[i] += later.byTime[i];
        }
        trials += later.trials;
        strikes += later.strikes;
        firstFailed = firstFailed < 0 ? later.firstFailed : firstFailed;
        weights += later.weights;
        costs.add(later.costs, 1);
    }
}
