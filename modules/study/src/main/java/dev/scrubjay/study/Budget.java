package dev.scrubjay.study;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;

/** The most failure that a plan may have, in its upper 95% bound. Immutable. */
public final class Budget {
    private final double probability;
    private final double fit;
    private final double bandwidthShare;

    private Budget(double probability, double fit, double bandwidthShare) {
        this.bandwidthShare = bandwidthShare;
        this.probability = probability;
        this.fit = fit;
    }

    /** Returns a budget for the probability, above 0 and below 1, that a mission fails. */
    public static Budget ofProbability(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new InputException("a failure budget must be above 0 and below 1, not " + Units.format(probability));
        }
        return new Budget(probability, 0, 1);
    }

    /** Returns a budget in failures of the whole memory per 10^9 hours, as a mean over the mission. */
    public static Budget ofFit(double fit) {
        if (!(fit > 0) || Double.isInfinite(fit)) {
            throw new InputException("a FIT budget must be above 0, not " + Units.format(fit));
        }
        return new Budget(0, fit, 1);
    }

    /** Returns this budget with a limit on the share of the memory's time that scrubbing takes. The default is 1. */
    public Budget withBandwidthShare(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new InputException("the share of bandwidth must be above 0% and at most 100%");
        }
        return new Budget(probability, fit, share);
    }

    /** Returns the most of the memory's time that scrubbing may take. */
    public double bandwidthShare() {
        return bandwidthShare;
    }

    /** Returns the probability of failure that this allows in a mission. */
    public double probabilityOver(Duration mission) {
        return fit == 0 ? probability : -StrictMath.expm1(-fit / 1e9 * mission.toNanos() / Nanos.HOUR);
    }

    @Override
    public String toString() {
        return fit == 0 ? "a failure probability of " + Units.format(probability) : Units.format(fit) + " FIT";
    }
}
