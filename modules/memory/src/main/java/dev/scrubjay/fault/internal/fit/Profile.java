package dev.scrubjay.fault.internal.fit;

import dev.scrubjay.fault.WeibullFit.Parameter;
import dev.scrubjay.fault.internal.fit.CurveSearch.Found;

/** Walks each coordinate away from the best curve, fitting the others anew, until the deviance has risen so far. */
final class Profile {
    /** The first step, in a logarithm or as a share of the onset's range. */
    private static final double FIRST_STEP = 0.004;

    private static final int MAX_REFINEMENTS = 40;

    private final CurveSearch search;
    private final Found best;
    private final double rise;

    Profile(CurveSearch search, Found best, double rise) {
        this.search = search;
        this.best = best;
        this.rise = rise;
    }

    Parameter parameter(int coordinate) {
        double value = best.point[coordinate];
        double low = end(coordinate, false);
        double high = end(coordinate, true);
        // The onset's limits are real: it is not negative, and lies below the first upset.
        return coordinate == CurveSearch.ONSET
                ? new Parameter(value, Math.max(0, low), Math.min(search.limit(coordinate, true), high))
                : new Parameter(StrictMath.exp(value), StrictMath.exp(low), StrictMath.exp(high));
    }

    /** Returns an end of the interval, which is infinite if the search's limit lies within it. */
    private double end(int coordinate, boolean up) {
        double sign = up ? 1 : -1;
        double limit = search.limit(coordinate, up);
        double step = sign * FIRST_STEP * (coordinate == CurveSearch.ONSET ? search.limit(coordinate, true) : 1);
        Found inside = best;
        while (sign * (limit - inside.point[coordinate]) > 0) {
            double next = inside.point[coordinate] + step;
            Found tried = at(inside, coordinate, up ? Math.min(limit, next) : Math.max(limit, next));
            if (excess(tried) > 0) {
                return crossing(coordinate, inside, tried);
            }
            inside = tried;
            step *= 2.5;
        }
        return sign * Double.POSITIVE_INFINITY;
    }

    /** Closes in by interpolation. Each fit starts from the inner end, so as to stay in the best curve's valley. */
    private double crossing(int coordinate, Found within, Found beyond) {
        Found inside = within;
        Found outside = beyond;
        for (int i = 0; i < MAX_REFINEMENTS; i++) {
            double share = Math.max(0.1, Math.min(0.9, excess(inside) / (excess(inside) - excess(outside))));
            double from = inside.point[coordinate];
            Found tried = at(inside, coordinate, from + share * (outside.point[coordinate] - from));
            if (Math.abs(excess(tried)) < 1e-3) {
                return tried.point[coordinate];
            } else if (excess(tried) > 0) {
                outside = tried;
            } else {
                inside = tried;
            }
        }
        return outside.point[coordinate];
    }

    private Found at(Found near, int coordinate, double value) {
        double[] start = near.point.clone();
        start[coordinate] = value;
        return search.best(start, coordinate);
    }

    /** Returns how far past the interval's end a curve is, on a root scale, where a profile is nearly straight. */
    private double excess(Found found) {
        return Math.sqrt(Math.max(0, found.deviance - best.deviance) / rise) - 1;
    }
}
