package dev.scrubjay.study.internal.rare.word;

/**
 * How much to favour each further wrong symbol, where a sample needs many. If a mark of harm h is drawn base^h times as
 * often as it comes, all the ways to reach one total weigh the same. The right base is that at which the mean harm is
 * what each mark must still do, and it follows from the harm of all the marks that the sample has seen.
 */
final class HarmTilt {
    /** What is taken to have been seen at the start: mostly one symbol, sometimes none, seldom two. */
    private static final double[] GUESS = {0.3, 3, 0.03, 0, 0};

    private static final double HIGHEST = 1e6;

    private final double[] seen = GUESS.clone();

    void clear() {
        System.arraycopy(GUESS, 0, seen, 0, seen.length);
    }

    void add(int harm, double weight) {
        seen[Math.min(seen.length - 1, harm)] += weight;
    }

    /** Returns the base, which is 1 if marks as they come do a mean harm. */
    double baseFor(double meanHarm) {
        if (meanAt(1) >= meanHarm) {
            return 1;
        }
        double low = 1;
        double high = HIGHEST;
        for (int i = 0; i < 10; i++) {
            double middle = Math.sqrt(low * high);
            if (meanAt(middle) < meanHarm) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double meanAt(double base) {
        double total = 0;
        double sum = 0;
        double power = 1;
        for (int harm = 0; harm < seen.length; harm++) {
            total += seen[harm] * power;
            sum += harm * seen[harm] * power;
            power *= base;
        }
        return sum / total;
    }
}
