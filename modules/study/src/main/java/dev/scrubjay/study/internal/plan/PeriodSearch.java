package dev.scrubjay.study.internal.plan;

import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Chooses the periods to try, until one has a hazard just under a limit. The hazard is taken to grow with the period, and
 * near the limit to be about a floor plus a power of it, so this is a secant method on log axes for the part above the
 * floor. It halves the bracket where that fails, as it does for a hazard of zero or infinity.
 */
final class PeriodSearch {
    /** A power is not taken from two readings that are closer than this in both logarithms, since they are noisy. */
    private static final double APART = 0.3;

    private static final double LEAST_POWER = 0.05;

    /** A period that was tried, ln(hazard / limit) there, and the share of that hazard that is above the floor. */
    record Reading(long nanos, double excess, double movable) {
        /** Returns the floor over the limit. */
        double floor() {
            return StrictMath.exp(excess) * (1 - movable);
        }
    }

    /**
     * When to stop, and how boldly to go on. All are ratios.
     *
     * @param hazard a hazard this close under the limit ends the search
     * @param period so does a period that is known to be this close to the limit's
     * @param longestStep the most that a step changes the period by
     */
    record Pace(double hazard, double period, double longestStep) {}

    private final double limit;
    private final Pace pace;
    private final List<Reading> readings = new ArrayList<>();
    private long shortest;
    private long longest;
    private double power;
    private int stepsInBracket;

    /** {@code power} is a first guess of the exponent. */
    PeriodSearch(double limit, long shortest, long longest, double power, Pace pace) {
        this.limit = limit;
        this.shortest = shortest;
        this.longest = longest;
        this.power = power;
        this.pace = pace;
    }

    /** Returns a search with no readings, which starts from this one's range and power. */
    PeriodSearch again(double otherLimit, Pace otherPace) {
        return new PeriodSearch(otherLimit, shortest, longest, power, otherPace);
    }

    /** Returns a time to the three digits that are printed. */
    static long round(double nanos) {
        return Units.duration(Units.formatNanos(Math.max(1, nanos), 3), false).toNanos();
    }

    long shortest() {
        return shortest;
    }

    /** Ends the range at a period, on the side where another could not be tried. */
    void endAt(long nanos, long refused) {
        if (refused < nanos) {
            shortest = nanos;
        } else {
            longest = nanos;
        }
    }

    /** Takes in the hazard at a period, and the share of it that does not depend on the period, or 0 if unknown. */
    void add(long nanos, double hazard, double floorShare) {
        stepsInBracket += under().isPresent() && over().isPresent() ? 1 : 0;
        readings.add(new Reading(nanos, StrictMath.log(hazard / limit), Math.max(1e-9, 1 - floorShare)));
        List<Reading> near = nearestFirst();
        for (int i = 1; i < near.size(); i++) {
            double rise =
                    near.get(i).excess - near.get(0).excess + StrictMath.log(near.get(i).movable / near.get(0).movable);
            double run = StrictMath.log((double) near.get(i).nanos / near.get(0).nanos);
            if (Math.max(Math.abs(rise), Math.abs(run)) > APART) {
                power = Math.max(LEAST_POWER, rise / run);
                break;
            }
        }
    }

    private List<Reading> nearestFirst() {
        return readings.stream()
                .filter(reading -> Double.isFinite(reading.excess))
                .sorted(Comparator.comparingDouble(reading -> Math.abs(reading.excess)))
                .toList();
    }

    /** Returns the longest period that was within the limit. */
    Optional<Reading> under() {
        return readings.stream().filter(each -> each.excess <= 0).max(Comparator.comparingLong(Reading::nanos));
    }

    /** Returns the shortest period that was over it. */
    Optional<Reading> over() {
        return readings.stream().filter(each -> each.excess > 0).min(Comparator.comparingLong(Reading::nanos));
    }

    /**
     * Returns how far under the limit, as a logarithm, a hazard may be. It must use half of the room that a high
     * floor leaves, or a period far too short would do. A steep power is trusted only so far.
     */
    private double slack(Reading at) {
        double halfTheRoom = -StrictMath.log((1 + at.floor()) / 2);
        return Math.max(
                Math.min(StrictMath.log(pace.hazard), halfTheRoom),
                at.movable * Math.min(power, 6) * StrictMath.log(pace.period));
    }

    /** Returns the period to try next, or nothing if the search is over. There must be a reading. */
    OptionalLong next() {
        Optional<Reading> under = under();
        Optional<Reading> over = over();
        boolean done = under.filter(good -> good.nanos >= longest
                                || good.excess >= -slack(good)
                                || over.filter(bad -> bad.nanos <= pace.period * good.nanos + 1)
                                        .isPresent())
                        .isPresent()
                || over.filter(bad -> bad.nanos <= shortest).isPresent();
        if (done) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(
                under.isPresent() && over.isPresent()
                        ? between(under.get(), over.get())
                        : beyond(under.or(() -> over).orElseThrow()));
    }

    /** Returns the period at which a finite reading and the power put the middle of the slack. */
    private double aimFrom(Reading reading) {
        double wanted = Math.max(0, StrictMath.exp(-slack(reading) / 2) - reading.floor());
        return reading.nanos * StrictMath.pow(wanted / (StrictMath.exp(reading.excess) * reading.movable), 1 / power);
    }

    /** Returns the best guess of the period once the search is over, which need not be one that was tried. */
    long guess() {
        long from = under().map(Reading::nanos).orElse(shortest);
        long to = over().map(Reading::nanos).orElse(longest);
        // The middle of the slack may lie a little below the period that was within the limit.
        double aim = nearestFirst().stream().findFirst().map(this::aimFrom).orElse((double) from);
        return from >= longest || to <= shortest
                ? Math.min(longest, from)
                : Math.max(shortest, Math.min(to, round(Math.max(from / 2.0, Math.min((double) to, aim)))));
    }

    private long between(Reading good, Reading bad) {
        double span = StrictMath.log((double) bad.nanos / good.nanos);
        double share = nearestFirst().stream()
                .findFirst()
                .map(near -> StrictMath.log(aimFrom(near) / good.nanos) / span)
                .orElse(0.5);
        if (stepsInBracket % 3 == 2 || !(share > 0 && share < 1)) {
            share = 0.5;
        }
        return Math.max(good.nanos + 1, Math.min(bad.nanos - 1, round(good.nanos * StrictMath.exp(span * share))));
    }

    /** Steps that have not crossed the limit grow, so that a wrong power cannot make the search crawl. */
    private long beyond(Reading end) {
        double wanted = Math.abs(StrictMath.log(aimFrom(end) / end.nanos));
        // With no finite hazard to go by, they start longer.
        double least =
                Math.scalb(StrictMath.log(pace.period), readings.size() + (Double.isFinite(end.excess) ? -2 : 3));
        double step =
                Math.min(StrictMath.log(pace.longestStep), Math.max(least, Double.isFinite(end.excess) ? wanted : 0));
        double nanos = end.nanos * StrictMath.exp(end.excess > 0 ? -step : step);
        long moved = nanos >= longest
                ? longest
                : end.excess > 0 ? Math.min(end.nanos - 1, round(nanos)) : Math.max(end.nanos + 1, round(nanos));
        return Math.max(shortest, Math.min(longest, moved));
    }
}
