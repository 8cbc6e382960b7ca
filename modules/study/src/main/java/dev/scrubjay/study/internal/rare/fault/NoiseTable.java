package dev.scrubjay.study.internal.rare.fault;

import dev.scrubjay.fault.ReadNoise;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A law of read noise as hazards: −ln of the chance that one read gets a cell right. Cells come in kinds, which are
 * evenly spaced values of z with normal weights: the trapezoid rule, whose error on a smooth law falls faster than any
 * power of the spacing. Hazards are linear in age between rows. Kinds and rows are both made finer until the chance of a
 * misread is right to a tolerance. Immutable.
 */
public final class NoiseTable implements AgeingCells.Law {
    /** A cell that is surely misread. */
    static final double MOST_HAZARD = 30;

    /** Cells beyond this z, 10^-33 of all, are left out, and so is the error of any chance below {@link #LEAST}. */
    private static final int REACH = 12;

    private static final double LEAST = 1e-25;

    private static final int MOST_KINDS_PER_SIGMA = 64;
    private static final int MOST_HAZARDS = 8_000_000;

    final ReadNoise law;
    final int levels;
    final int kinds;
    final double[] weights;

    /** Rising from 0, and at each age the hazard of each level and kind, at {@code level * kinds + kind}. */
    final long[] ages;

    final double[][] hazards;

    /** The most that each hazard is at any age. */
    final double[] highest;

    /** By the level written and the level read, the share of each kind in such misreads. All 0 for a step of one. */
    final double[][][] jumpers;

    private final double[][] jumps;
    private final int kindsPerSigma;
    private final double tolerance;
    private boolean accurate = true;

    /**
     * Tabulates a law up to an age.
     *
     * @param period an age that is to have a row of its own
     * @param reads about how many reads one life can have
     * @param tolerance the relative error that the chance of a misread may have
     */
    public NoiseTable(ReadNoise law, int levels, long oldest, long period, double reads, double tolerance) {
        this.law = law;
        this.levels = levels;
        this.tolerance = tolerance;
        long[] first = LongStream.concat(
                        LongStream.of(0, oldest, period), IntStream.range(0, 63).mapToLong(i -> 1L << i))
                .filter(age -> age <= oldest)
                .sorted()
                .distinct()
                .toArray();
        kindsPerSigma = chooseSpacing(first, reads);
        weights = weightsOf(kindsPerSigma);
        kinds = weights.length;
        NavigableMap<Long, double[]> rows = new TreeMap<>();
        for (long age : first) {
            Map.Entry<Long, double[]> before = rows.lastEntry();
            rows.put(age, rowAt(age, kindsPerSigma));
            if (before != null) {
                refine(rows, before.getKey(), age);
            }
        }
        ages = rows.keySet().stream().mapToLong(age -> age).toArray();
        hazards = rows.values().toArray(double[][]::new);
        highest = new double[levels * kinds];
        for (double[] row : hazards) {
            Arrays.setAll(highest, i -> Math.max(highest[i], row[i]));
        }
        jumpers = jumpers(Arrays.copyOfRange(first, Math.max(0, first.length - 8), first.length));
        jumps = IntStream.range(0, levels).mapToObj(this::jumpShares).toArray(double[][]::new);
    }

    /** Each further step gets a quarter of the share, since the shortest jump that defeats a code is the likeliest. */
    private double[] jumpShares(int level) {
        double[] shares = IntStream.range(0, levels)
                .mapToDouble(read ->
                        Arrays.stream(jumpers[level][read]).sum() * Math.scalb(1.0, -2 * Math.abs(read - level)))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return sum > 0 ? Arrays.stream(shares).map(share -> share / sum).toArray() : new double[0];
    }

    private static double[] weightsOf(int perSigma) {
        double[] each = IntStream.rangeClosed(0, 2 * REACH * perSigma)
                .mapToDouble(kind -> StrictMath.exp(-StrictMath.pow(zOf(kind, perSigma), 2) / 2))
                .toArray();
        double sum = Arrays.stream(each).sum();
        return Arrays.stream(each).map(weight -> weight / sum).toArray();
    }

    private static double zOf(int kind, int perSigma) {
        return (double) kind / perSigma - REACH;
    }

    /** Returns the chance that one read takes a cell for each level. */
    double[] readProbabilities(int level, int kind, long age) {
        return law.readProbabilities(level, zOf(kind, kindsPerSigma), age);
    }

    private double[] rowAt(long age, int perSigma) {
        int count = 2 * REACH * perSigma + 1;
        double[] row = new double[levels * count];
        for (int i = 0; i < row.length; i++) {
            double[] shares = law.readProbabilities(i / count, zOf(i % count, perSigma), age);
            double wrong = 0;
            for (int read = 0; read < levels; read++) {
                wrong += read == i / count ? 0 : shares[read];
            }
            // Numbers near the least double are slow to multiply, and stand for nothing.
            row[i] = wrong < 1e-200 ? 0 : Math.min(MOST_HAZARD, -StrictMath.log1p(-Math.min(1, wrong)));
        }
        return row;
    }

    /** Many reads find the weak cells more sharply than one does, so the spacing must suit both. */
    private int chooseSpacing(long[] someAges, double reads) {
        int perSigma = 2;
        for (int i = someAges.length - 1; i >= 0; i -= 3) {
            while (perSigma <= MOST_KINDS_PER_SIGMA && !isFineEnough(someAges[i], perSigma, reads)) {
                perSigma *= 2;
            }
        }
        accurate = perSigma <= MOST_KINDS_PER_SIGMA;
        return accurate ? perSigma : 2;
    }

    /** Sets a spacing beside one whose points mostly fall between its own. */
    private boolean isFineEnough(long age, int perSigma, double reads) {
        int finer = 2 * perSigma + 1;
        double[] row = rowAt(age, perSigma);
        double[] finerRow = rowAt(age, finer);
        return DoubleStream.of(1, reads).allMatch(count -> {
            double better = misread(finerRow, weightsOf(finer), count);
            return Math.abs(misread(row, weightsOf(perSigma), count) - better) <= tolerance * Math.max(LEAST, better);
        });
    }

    /** Returns the chance of a misread in so many reads, summed over the levels. */
    private static double misread(double[] row, double[] shares, double reads) {
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum -= shares[i % shares.length] * StrictMath.expm1(-reads * row[i]);
        }
        return sum;
    }

    /** Adds rows between two until a straight line gives the one in the middle. */
    private void refine(NavigableMap<Long, double[]> rows, long from, long to) {
        long middle = from + (to - from) / 2;
        if (middle == from || !accurate) {
            return;
        }
        double[] first = rows.floorEntry(from).getValue();
        double[] last = rows.floorEntry(to).getValue();
        double[] row = rowAt(middle, kindsPerSigma);
        double share = (double) (middle - from) / (double) (to - from);
        double error = 0;
        for (int i = 0; i < row.length; i++) {
            double line = first[i] + share * (last[i] - first[i]);
            error += weights[i % kinds] * Math.abs(StrictMath.expm1(-line) - StrictMath.expm1(-row[i]));
        }
        if (error > tolerance * Math.max(LEAST, misread(row, weights, 1))) {
            rows.put(middle, row);
            accurate = (long) rows.size() * row.length <= MOST_HAZARDS;
            refine(rows, from, middle);
            refine(rows, middle, to);
        }
    }

    private double[][][] jumpers(long[] someAges) {
        double[][][] shares = new double[levels][levels][kinds];
        for (int level = 0; level < levels; level++) {
            for (long age : someAges) {
                double[][] byKind = new double[kinds][];
                double[] sums = new double[levels];
                for (int kind = 0; kind < kinds; kind++) {
                    byKind[kind] = readProbabilities(level, kind, age);
                    for (int read = 0; read < levels; read++) {
                        sums[read] += weights[kind] * byKind[kind][read];
                    }
                }
                for (int read = 0; read < levels; read++) {
                    for (int kind = 0; kind < kinds && Math.abs(read - level) > 1 && sums[read] > 1e-100; kind++) {
                        shares[level][read][kind] += weights[kind] * byKind[kind][read] / sums[read];
                    }
                }
            }
            for (double[] ofJump : shares[level]) {
                double sum = Arrays.stream(ofJump).sum();
                Arrays.setAll(ofJump, kind -> sum > 0 ? ofJump[kind] / sum : 0);
            }
        }
        return shares;
    }

    /** Returns how to share out jumps from a written level among the levels read; or nothing if it has none. */
    double[] jumpsOf(int level) {
        return jumps[level];
    }

    /** Returns whether the tolerance was reached, which takes a law that is smooth. */
    public boolean isAccurate() {
        return accurate;
    }

    @Override
    public double[] hazardsAt(long age) {
        int found = Arrays.binarySearch(ages, age);
        double[] row = hazards[Math.min(ages.length - 1, found >= 0 ? found : -found - 1)];
        return IntStream.range(0, levels)
                .mapToDouble(level -> misread(Arrays.copyOfRange(row, level * kinds, (level + 1) * kinds), weights, 1))
                .toArray();
    }

    @Override
    public AgeingCells newCells(int cells, RandomStream random) {
        return new NoisyCells(this, cells, random);
    }
}
