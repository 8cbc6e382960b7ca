package dev.scrubjay.fault.internal.drift;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Means, σ and thresholds, each linear in ln(age) between knots. A cell's margin to a threshold is then linear there
 * too, so its crossings are roots of straight lines. Segment k is the ages above knot k − 1 up to knot k; in segment 0
 * nothing moves. Immutable.
 */
public final class DriftCurves {
    /** A cell's next change of level: at what age, and by +1 or −1. */
    record Crossing(long ageNanos, int step) {}

    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private static final Crossing NONE = new Crossing(Nanos.NEVER, 0);

    private final long[] ages;
    private final double[] logAges;
    private final double[][] means;
    private final double[][] sigmas;

    /** By knot, the threshold above each level but the highest. */
    private final double[][] thresholds;

    private final DriftStages stages;

    private DriftCurves(long[] ages, double[][] means, double[][] sigmas, double[][] thresholds) {
        this.ages = ages;
        this.means = means;
        this.sigmas = sigmas;
        this.thresholds = thresholds;
        logAges = Arrays.stream(ages)
                .mapToDouble(age -> StrictMath.log((double) age))
                .toArray();
        stages = new DriftStages(ages, this::leastDistance);
    }

    /** Checks and copies a table, and extends it to the end of the clock. */
    public static DriftCurves of(long[] givenAges, double[][] givenMeans, double[][] givenSigmas) {
        int levels = givenMeans[0].length;
        if (levels < 2 || levels > 16 || Integer.bitCount(levels) != 1) {
            throw new InputException("a cell has 2, 4, 8 or 16 levels, not " + levels);
        }
        int given = givenAges.length;
        int knots = givenAges[given - 1] == Nanos.MAX_CLOCK ? given : given + 1;
        long[] ages = Arrays.copyOf(givenAges, knots);
        ages[knots - 1] = Nanos.MAX_CLOCK;
        double[][] means = new double[knots][];
        double[][] sigmas = new double[knots][];
        for (int k = 0; k < knots; k++) {
            means[k] = givenMeans[Math.min(k, given - 1)].clone();
            sigmas[k] = givenSigmas[Math.min(k, given - 1)].clone();
            if (k > 0 && !(StrictMath.log((double) ages[k]) > StrictMath.log((double) ages[k - 1]))) {
                throw new InputException("the ages must rise");
            }
            check(ages[k], means[k], sigmas[k], levels);
        }
        if (knots > given && given > 1) {
            double before = StrictMath.log((double) ages[given - 2]);
            double last = StrictMath.log((double) ages[given - 1]);
            double further = (StrictMath.log((double) Nanos.MAX_CLOCK) - last) / (last - before);
            for (int level = 0; level < levels; level++) {
                means[given][level] += further * (means[given - 1][level] - means[given - 2][level]);
                sigmas[given][level] += further * Math.max(0, sigmas[given - 1][level] - sigmas[given - 2][level]);
            }
        }
        return new DriftCurves(ages, means, sigmas, repeated(balanced(means, sigmas, 0), knots));
    }

    private static void check(long age, double[] means, double[] sigmas, int levels) {
        String at = "at age " + Units.formatNanos((double) age, 4) + " ";
        if (means.length != levels || sigmas.length != levels) {
            throw new InputException(at + "there must be " + levels + " means and as many sigmas");
        }
        for (int level = 0; level < levels; level++) {
            if (!(Math.abs(means[level]) <= 1e30 && sigmas[level] >= 0 && sigmas[level] <= 1e30)) {
                throw new InputException(at + "level " + level + " needs a finite mean, and a sigma of 0 or more");
            } else if (level > 0 && means[level] <= means[level - 1]) {
                throw new InputException(at + "level " + level + " is not above level " + (level - 1)
                        + "; list the levels from the lowest value up");
            }
        }
    }

    /** Returns thresholds that lie equally many σ from both neighbours. */
    private static double[] balanced(double[][] means, double[][] sigmas, int knot) {
        double[] between = new double[means[knot].length - 1];
        for (int i = 0; i < between.length; i++) {
            // Levels that have no spread yet are weighed by the spread that they will have.
            int k = knot;
            while (k < sigmas.length - 1 && sigmas[k][i] + sigmas[k][i + 1] == 0) {
                k++;
            }
            double share =
                    sigmas[k][i] > 0 && sigmas[k][i + 1] > 0 ? sigmas[k][i] / (sigmas[k][i] + sigmas[k][i + 1]) : 0.5;
            between[i] = means[knot][i] + share * (means[knot][i + 1] - means[knot][i]);
            // Extrapolated means may pass each other, but thresholds must keep their order.
            between[i] = i == 0 ? between[i] : Math.max(between[i], between[i - 1]);
        }
        return between;
    }

    private static double[][] repeated(double[] row, int knots) {
        return Stream.generate(() -> row).limit(knots).toArray(double[][]::new);
    }

    public DriftCurves tracking() {
        double[][] moving = new double[ages.length][];
        Arrays.setAll(moving, knot -> balanced(means, sigmas, knot));
        return new DriftCurves(ages, means, sigmas, moving);
    }

    public DriftCurves fixedAt(double[] fixed) {
        if (fixed.length != levels() - 1) {
            throw new InputException(levels() + " levels need " + (levels() - 1) + " thresholds, not " + fixed.length);
        }
        for (int i = 0; i < fixed.length; i++) {
            if (!(fixed[i] > means[0][i] && fixed[i] < means[0][i + 1])) {
                throw new InputException("threshold " + (i + 1) + " must lie between levels " + i + " and " + (i + 1)
                        + " as they are at the first age");
            }
        }
        return new DriftCurves(ages, means, sigmas, repeated(fixed, ages.length));
    }

    public int levels() {
        return means[0].length;
    }

    DriftStages stages() {
        return stages;
    }

    private int segmentOf(long age) {
        int found = Arrays.binarySearch(ages, age);
        return Math.min(ages.length - 1, found >= 0 ? found : -found - 1);
    }

    private double at(double[][] curve, int index, long age) {
        int k = segmentOf(age);
        if (k == 0) {
            return curve[0][index];
        }
        double share = (StrictMath.log((double) age) - logAges[k - 1]) / (logAges[k] - logAges[k - 1]);
        return curve[k - 1][index] + share * (curve[k][index] - curve[k - 1][index]);
    }

    /** Returns how many σ a level's mean lies inside its threshold on one side: +1 above or −1 below. */
    private double distance(int level, int side, long age) {
        if (level + side < 0 || level + side == levels()) {
            return Double.POSITIVE_INFINITY;
        }
        double gap = side * (at(thresholds, side > 0 ? level : level - 1, age) - at(means, level, age));
        double sigma = at(sigmas, level, age);
        return sigma > 0 ? gap / sigma : gap < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the least that distance has been up to an age. Between knots it is a ratio of straight lines, so its
     * minima lie at knots or at the age itself.
     */
    double closestDistance(int level, int side, long age) {
        double least = distance(level, side, age);
        for (int k = 0; k < ages.length && ages[k] < age; k++) {
            least = Math.min(least, distance(level, side, ages[k]));
        }
        return least;
    }

    private double leastDistance(long age) {
        double least = Double.POSITIVE_INFINITY;
        for (int level = 0; level < levels(); level++) {
            least = Math.min(least, Math.min(distance(level, 1, age), distance(level, -1, age)));
        }
        return least;
    }

    public double misreadProbability(int level, long age) {
        return Math.min(
                1,
                NORMAL.survivalProbability(distance(level, 1, age))
                        + NORMAL.survivalProbability(distance(level, -1, age)));
    }

    /**
     * Returns the first crossing, at or after an age, of a cell that was written at one level and now reads as
     * {@code reads}. A segment's end decides whether it holds one, so rounding cannot send a cell to and fro.
     */
    Crossing next(int written, double z, int reads, long age) {
        for (int k = segmentOf(age); k < ages.length; k++) {
            int step = reads < levels() - 1 && margin(k, written, z, reads) > 0
                    ? 1
                    : reads > 0 && margin(k, written, z, reads - 1) < 0 ? -1 : 0;
            if (step != 0 && k == 0) {
                return new Crossing(Math.max(1, age), step);
            } else if (step != 0) {
                int threshold = step > 0 ? reads : reads - 1;
                double before = margin(k - 1, written, z, threshold);
                double share = step * before >= 0 ? 0 : before / (before - margin(k, written, z, threshold));
                long root = (long) Math.ceil(StrictMath.exp(logAges[k - 1] + share * (logAges[k] - logAges[k - 1])));
                return new Crossing(Math.max(age, Math.max(ages[k - 1] + 1, Math.min(ages[k], root))), step);
            }
        }
        return NONE;
    }

    private double margin(int knot, int written, double z, int threshold) {
        return means[knot][written] + z * sigmas[knot][written] - thresholds[knot][threshold];
    }

    /** Returns a digest of the curves that does not depend on the last bits of their values. */
    @Override
    public String toString() {
        String values = Stream.of(means, sigmas, thresholds)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Saved::number)
                .collect(Collectors.joining(" ", Arrays.toString(ages), ""));
        return levels() + " levels at " + ages.length + " ages #" + Integer.toHexString(values.hashCode());
    }
}
