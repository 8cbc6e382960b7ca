package dev.scrubjay.fault.internal.fit;

import dev.scrubjay.fault.Weibull;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Finds the most likely curve by Nelder and Mead's simplex, which copes with the kink that each run puts into the
 * likelihood at the onset. A curve's coordinates are its onset and the logarithms of its width, shape and saturation.
 * The saturation has a closed form, so it is never searched.
 */
final class CurveSearch {
    static final int ONSET = 0;
    static final int WIDTH = 1;
    static final int SHAPE = 2;
    static final int SATURATION = 3;

    /** Stands for no coordinate. */
    static final int NONE = -1;

    private static final double SETTLED = 1e-5;
    private static final int MAX_STEPS = 2000;
    private static final int MAX_RESTARTS = 30;

    /** A curve's coordinates, and its deviance. */
    static final class Found {
        final double[] point;
        final double deviance;

        Found(double[] point, double deviance) {
            this.point = point;
            this.deviance = deviance;
        }

        Found orBetter(Found other) {
            return other.deviance < deviance ? other : this;
        }
    }

    private final Likelihood likelihood;
    private final double[] lowest;
    private final double[] highest;

    /** Prepares for runs whose upsets start at one LET or energy, and that end at another. */
    CurveSearch(Likelihood likelihood, double firstUpset, double last) {
        this.likelihood = likelihood;
        lowest = new double[] {0, StrictMath.log(firstUpset / 1000), StrictMath.log(0.1), -100};
        highest = new double[] {firstUpset * (1 - 1e-9), StrictMath.log(last * 1000), StrictMath.log(30), 50};
    }

    /** Returns how far the search goes along a coordinate, up or down. */
    double limit(int coordinate, boolean up) {
        return up ? highest[coordinate] : lowest[coordinate];
    }

    static Weibull curve(double[] point) {
        return new Weibull(
                point[ONSET],
                StrictMath.exp(point[WIDTH]),
                StrictMath.exp(point[SHAPE]),
                StrictMath.exp(point[SATURATION]));
    }

    /** Returns the best curve near a start, with one coordinate, or {@link #NONE}, held where it is. */
    Found best(double[] start, int held) {
        int[] free = IntStream.range(0, SATURATION).filter(i -> i != held).toArray();
        double[] angles = Arrays.stream(free)
                .mapToDouble(i -> StrictMath.asin(Math.max(
                        -1, Math.min(1, 2 * (start[i] - lowest[i]) / (highest[i] - lowest[i]) - 1))))
                .toArray();
        ObjectiveFunction deviance =
                new ObjectiveFunction(x -> likelihood.deviance(curve(point(start, free, x)), held != SATURATION));
        double reached = Double.POSITIVE_INFINITY;
        // A simplex can collapse short of the minimum, so it is opened again until that gains nothing.
        for (int restart = 0; restart < MAX_RESTARTS; restart++) {
            PointValuePair found = new SimplexOptimizer(new SimpleValueChecker(1e-12, SETTLED / 10, MAX_STEPS))
                    .optimize(
                            MaxEval.unlimited(),
                            deviance,
                            GoalType.MINIMIZE,
                            new InitialGuess(angles),
                            new NelderMeadSimplex(free.length, restart % 2 == 0 ? 0.1 : -0.1));
            double gain = reached - found.getValue();
            angles = found.getPoint();
            reached = found.getValue();
            if (gain < SETTLED * Math.max(1, reached / 100)) {
                break;
            }
        }
        double[] point = point(start, free, angles);
        if (held != SATURATION && reached < Likelihood.IMPOSSIBLE) {
            point[SATURATION] = Math.min(700, StrictMath.log(likelihood.bestSaturation(curve(point))));
        }
        return new Found(point, reached);
    }

    /** The simplex moves angles, whose sines keep the coordinates within their limits and can reach them. */
    private double[] point(double[] start, int[] free, double[] angles) {
        double[] point = start.clone();
        for (int i = 0; i < free.length; i++) {
            int c = free[i];
            point[c] = lowest[c] + (highest[c] - lowest[c]) * (1 + StrictMath.sin(angles[i])) / 2;
        }
        return point;
    }
}
