package dev.scrubjay.fault.internal.drift.law;

import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.interpolation.AkimaSplineInterpolator;

/**
 * The distribution of a level that has both programming noise and drift. With y normal and cut off at ±w, and x normal,
 * a cell lies s · y + σ · x from the level's mean; or where values are logarithms, at (1 + s · y) · e^(σ · x) times it.
 * The tail beyond each of some values is integrated over x, and a spline through those gives the value at any rank.
 */
final class ProgrammedSpread {
    /** A normal variable is taken to end here, where its tail is 10^-51. */
    private static final double END = 15;

    /** The least conductance, as a share of the target. Programming noise can leave a cell with none. */
    private static final double LEAST = 1e-7;

    private static final int VALUES_PER_SIGMA = 4;
    private static final int PANELS = 12;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);

    /** At each point of a {@link Spread.Curve}, the distance from the mean, and the mean of s · y of such cells. */
    final double[] offsets = new double[Spread.Curve.POINTS];

    final double[] programmed = new double[Spread.Curve.POINTS];

    private final double s;
    private final double w;
    private final double sigma;
    private final boolean logarithmic;
    private final double cut;

    ProgrammedSpread(double s, double w, double sigma, boolean logarithmic) {
        this.s = s;
        this.w = Math.min(END, w);
        this.sigma = sigma;
        this.logarithmic = logarithmic;
        cut = Normal.above(this.w);
        if (sigma <= 1e-9 * s * this.w) {
            fill(z -> value(yAt(z), 0), this::yAt);
        } else {
            integrate();
        }
    }

    private double value(double y, double x) {
        return logarithmic ? (1 + s * y) * (1 + s * y > 0 ? StrictMath.exp(sigma * x) : 1) : s * y + sigma * x;
    }

    private double yAt(double z) {
        return Math.copySign(Normal.withAbove(cut + Normal.above(Math.abs(z)) * (1 - 2 * cut)), z);
    }

    private void integrate() {
        int reach = (Spread.Curve.REACH + 1) * VALUES_PER_SIGMA;
        double[][] points = new double[3][2 * reach + 1];
        int count = 0;
        for (int i = -reach; i <= reach; i++) {
            // A cell that is this far out in both y and x is at least as far out in their sum.
            double both = (double) i / VALUES_PER_SIGMA;
            double y = yAt(both);
            double value = value(y, both);
            double[] found = logarithmic && value <= 0 ? new double[] {both, y} : rankAndMeanY(value, i < 0 ? -1 : 1);
            if (Math.abs(found[0]) < END - 1 && (count == 0 || found[0] > points[0][count - 1] + 1e-6)) {
                points[0][count] = found[0];
                points[1][count] = value;
                points[2][count++] = found[1];
            }
        }
        double[] ranks = Arrays.copyOf(points[0], count);
        fill(spline(ranks, points[1]), spline(ranks, points[2]));
    }

    private static UnivariateFunction spline(double[] ranks, double[] values) {
        UnivariateFunction within =
                new AkimaSplineInterpolator().interpolate(ranks, Arrays.copyOf(values, ranks.length));
        return z -> within.value(Math.max(ranks[0], Math.min(ranks[ranks.length - 1], z)));
    }

    private void fill(UnivariateFunction value, UnivariateFunction y) {
        for (int i = 0; i < offsets.length; i++) {
            double z = Spread.Curve.rankOf(i);
            double offset = logarithmic ? StrictMath.log(Math.max(LEAST, value.value(z))) : value.value(z);
            offsets[i] = i == 0 ? offset : Math.max(offsets[i - 1], offset);
            programmed[i] = i == 0 ? s * y.value(z) : Math.max(programmed[i - 1], s * y.value(z));
        }
    }

    /** Returns the x that takes a cell with some y to a value. */
    private double xOf(double value, double y) {
        return (logarithmic ? StrictMath.log(value / Math.max(0, 1 + s * y)) : value - s * y) / sigma;
    }

    /** Returns the rank of a value, from its tail on one side, and the mean y of the cells that have it. */
    private double[] rankAndMeanY(double value, int side) {
        // Outside these two, either every y within the window passes the value or none does.
        double from = Math.max(-END, Math.min(END, xOf(value, w)));
        double to = Math.max(-END, Math.min(END, xOf(value, -w)));
        double tail = Normal.above(side > 0 ? to : -from);
        double density = 0;
        double sumOfY = 0;
        double width = (to - from) / PANELS;
        for (int panel = 0; panel < PANELS; panel++) {
            for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
                double x = from + width * (panel + RULE.getPoint(i));
                double y = (logarithmic ? value * StrictMath.exp(-sigma * x) - 1 : value - sigma * x) / s;
                double weight = width * RULE.getWeight(i) * Normal.density(x);
                tail += weight * Math.max(0, Normal.above(side * y) - cut) / (1 - 2 * cut);
                double here = weight * Normal.density(y) * (logarithmic ? 1 + s * y : 1);
                density += here;
                sumOfY += here * y;
            }
        }
        return new double[] {side * Normal.withAbove(Math.min(1, tail)), density > 0 ? sumOfY / density : side * w};
    }
}
