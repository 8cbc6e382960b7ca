package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.internal.drift.law.LevelTable.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds noise to a table of Gaussians. Its values are then no longer linear in ln(age), so it gets more knots. */
final class NoisyLevels {
    /** Between knots, σ of drift changes by at most this share of a level's spread. A line is then 0.05% of it off. */
    private static final double MOST_WIDENING = 0.06;

    /** Knots are at most this far apart in ln(age), for read noise and thresholds that follow the levels. */
    private static final double WIDEST = 1;

    /** Segments are not split once they are this short. */
    private static final double NARROWEST = 0.02;

    private record Shape(double s, double w, double sigma) {}

    private final GaussianTable gaussians;
    private final LevelTable plain;
    private final CellNoise noise;
    private final Map<Shape, ProgrammedSpread> shapes = new HashMap<>();

    private NoisyLevels(GaussianTable gaussians, CellNoise noise) {
        this.gaussians = gaussians;
        this.noise = noise;
        plain = gaussians.asLevels();
    }

    static LevelTable of(GaussianTable gaussians, CellNoise noise) {
        return new NoisyLevels(gaussians, noise).table();
    }

    private LevelTable table() {
        List<Long> knots = new ArrayList<>(List.of(gaussians.ages[0]));
        for (int k = 1; k < gaussians.ages.length; k++) {
            addKnots(gaussians.ages[k - 1], gaussians.ages[k], knots);
        }
        long[] ages = knots.stream().mapToLong(age -> age).toArray();
        Spread[][] values = new Spread[ages.length][plain.levels()];
        Spread[][] reads = new Spread[ages.length][plain.levels()];
        for (int k = 0; k < ages.length; k++) {
            for (int level = 0; level < plain.levels(); level++) {
                values[k][level] = value(ages[k], level);
                reads[k][level] = readNoise(ages[k], level);
            }
        }
        return new LevelTable(ages, values, noise.disturbsReads() ? reads : null, gaussians.logarithmic);
    }

    /** Adds the knots above one age and up to another. */
    private void addKnots(long from, long to, List<Long> knots) {
        double span = StrictMath.log((double) to / (double) from);
        boolean split = span > WIDEST;
        for (int level = 0; level < plain.levels() && span > NARROWEST; level++) {
            double first = sigma(from, level);
            double second = sigma(to, level);
            double spread = StrictMath.hypot(Math.min(first, second), scale(level) * Math.min(1, window(level) / 2));
            split |= scale(level) > 0 && Math.abs(second - first) > MOST_WIDENING * spread;
        }
        long middle = (long) Math.sqrt((double) from * (double) to);
        if (split && middle > from && middle < to) {
            addKnots(from, middle, knots);
            addKnots(middle, to, knots);
        } else {
            knots.add(to);
        }
    }

    private double at(double[][] column, long age, int level) {
        Moment moment = plain.momentOf(age);
        return moment.between(column[moment.before()][level], column[moment.segment()][level]);
    }

    private double sigma(long age, int level) {
        return at(gaussians.sigmas, age, level);
    }

    /** Returns what programming noise is measured against: the target conductance, or 1. */
    private double unit(int level) {
        return gaussians.logarithmic ? StrictMath.exp(gaussians.means[0][level]) : 1;
    }

    private double scale(int level) {
        return noise.programming().isEmpty() ? 0 : noise.programming().get(level) / unit(level);
    }

    /** Returns the verify window in σ of the programming noise. */
    private double window(int level) {
        return noise.window().isEmpty()
                ? Double.POSITIVE_INFINITY
                : noise.window().get(level) / noise.programming().get(level);
    }

    private ProgrammedSpread shape(long age, int level) {
        return shapes.computeIfAbsent(
                new Shape(scale(level), window(level), sigma(age, level)),
                shape -> new ProgrammedSpread(shape.s, shape.w, shape.sigma, gaussians.logarithmic));
    }

    private Spread value(long age, int level) {
        double mean = at(gaussians.means, age, level);
        if (scale(level) == 0 || (noise.window().isEmpty() && !gaussians.logarithmic)) {
            return new Spread.Gaussian(mean, StrictMath.hypot(scale(level), sigma(age, level)));
        }
        return new Spread.Curve(mean, shape(age, level).offsets);
    }

    private Spread readNoise(long age, int level) {
        if (!noise.flicker()) {
            return new Spread.Gaussian(
                    noise.reading().isEmpty() ? 0 : noise.reading().get(level), 0);
        }
        double growth = PhaseChange.flickerGrowth(age);
        double target = unit(level);
        return scale(level) == 0
                ? new Spread.Gaussian(growth * PhaseChange.flicker(target), 0)
                : new Spread.Curve(
                        0,
                        Arrays.stream(shape(age, level).programmed)
                                .map(miss -> growth * PhaseChange.flicker(target * (1 + miss)))
                                .toArray());
    }
}
