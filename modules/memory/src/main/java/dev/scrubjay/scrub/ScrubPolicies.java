package dev.scrubjay.scrub;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.internal.AdaptivePatrol;
import dev.scrubjay.scrub.internal.IdlePatrol;
import dev.scrubjay.scrub.internal.NoScrub;
import dev.scrubjay.scrub.internal.Patrol;
import dev.scrubjay.scrub.internal.RandomScrub;
import dev.scrubjay.scrub.internal.ScheduledPatrol;
import java.time.Duration;
import java.util.Map;

/**
 * The built-in policies. A sweep needs at least 1 ns a word. Demand scrubbing is the controller's write-back on read,
 * and combines with any of these.
 */
public final class ScrubPolicies {
    private ScrubPolicies() {}

    /** Returns the policy that visits nothing. */
    public static ScrubPolicy none() {
        return NoScrub.POLICY;
    }

    /** Returns sweeps in address order: of M words, word i is visited at (i + 1)·T/M + j·T, rounded up to a ns. */
    public static ScrubPolicy patrol(Duration period) {
        return new Patrol.Policy(Nanos.positive(period, "the scrub period"), false);
    }

    /** Returns a patrol that rewrites every word, clean or not, which undoes drift. */
    public static ScrubPolicy refresh(Duration period) {
        return new Patrol.Policy(Nanos.positive(period, "the scrub period"), true);
    }

    /** Returns visits to each word as a Poisson process with this mean gap. */
    public static ScrubPolicy random(Duration period) {
        return new RandomScrub.Policy(Nanos.positive(period, "the scrub period"));
    }

    /**
     * Returns a patrol whose period follows the rate of corrected errors. It starts at the longest period. After a
     * window with c newly corrected errors, the period becomes {@code errorsPerSweep × window / c}; after one with
     * none, it doubles; always within the bounds.
     */
    public static ScrubPolicy adaptive(Duration shortest, Duration longest, Duration window, double errorsPerSweep) {
        return new AdaptivePatrol.Policy(
                Nanos.positive(shortest, "the shortest period"),
                Nanos.positive(longest, "the longest period"),
                Nanos.positive(window, "the window"),
                errorsPerSweep);
    }

    /** Returns a patrol whose period is set by the name of the environment's phase. In other phases it pauses. */
    public static ScrubPolicy scheduled(Environment environment, Map<String, Duration> periodByPhase) {
        return new ScheduledPatrol.Policy(environment, periodByPhase);
    }

    /**
     * Returns a patrol that runs only in time that the host leaves idle, takes at most {@code budget} (0 to 1) of all
     * time, and is never faster than {@code period}. The host's load in one window sets the pace of the next.
     */
    public static ScrubPolicy idle(Duration period, double budget, Duration window) {
        return new IdlePatrol.Policy(
                Nanos.positive(period, "the scrub period"), budget, Nanos.positive(window, "the window"));
    }
}
