package dev.scrubjay.scrub.internal;

import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.util.List;
import java.util.Optional;

/** Sweeps at a set pace, mending what it corrects or, as refresh, rewriting everything. */
public final class Patrol extends SweepSchedule {
    /** The configuration. */
    public record Policy(long periodNanos, boolean refresh) implements ScrubPolicy {
        @Override
        public ScrubSchedule start(ScrubContext context) {
            return new Patrol(context, this);
        }

        @Override
        public boolean startsAlike() {
            return true;
        }
    }

    /** {@code scrub.policy: patrol}. */
    public static final class Provider implements ScrubPolicyProvider {
        public Provider() {}

        @Override
        public String name() {
            return "patrol";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(Key.time("period", "The time between two visits to one word.")
                    .required()
                    .planned()));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            return new Policy(settings.duration("period").toNanos(), false);
        }
    }

    /** {@code scrub.policy: refresh}. */
    public static final class RefreshProvider implements ScrubPolicyProvider {
        public RefreshProvider() {}

        @Override
        public String name() {
            return "refresh";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(Key.time("period", "The time between two rewrites of one word.")
                    .required()
                    .planned()));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            return new Policy(settings.duration("period").toNanos(), true);
        }
    }

    private final boolean refresh;
    private final long firstPeriod;

    private Patrol(ScrubContext context, Policy policy) {
        super(context, policy.periodNanos);
        this.refresh = policy.refresh;
        this.firstPeriod = policy.periodNanos;
    }

    @Override
    public boolean rewind() {
        sweep.rewind(firstPeriod);
        return true;
    }

    @Override
    public void setPeriodNanos(long periodNanos) {
        changePace(periodNanos);
    }

    @Override
    public boolean hasSteadyPeriod() {
        return true;
    }

    @Override
    public boolean refreshes() {
        return refresh;
    }

    @Override
    public String identity() {
        return refresh ? "refresh" : "patrol";
    }
}
