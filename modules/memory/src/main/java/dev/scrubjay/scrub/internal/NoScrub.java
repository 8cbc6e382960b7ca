package dev.scrubjay.scrub.internal;

import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.util.List;
import java.util.Optional;

/** No visits. */
public final class NoScrub implements ScrubSchedule {
    private static final NoScrub SCHEDULE = new NoScrub();

    public static final ScrubPolicy POLICY = context -> SCHEDULE;

    private NoScrub() {}

    /** {@code scrub.policy: none}. */
    public static class Provider implements ScrubPolicyProvider {
        public Provider() {}

        @Override
        public String name() {
            return "none";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(
                    List.of(Key.time("period", "Not used. It lets a sweep compare this policy with others.")));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            // A period may stand beside it, so that a sweep can compare this policy with others.
            if (settings.has("period")) {
                settings.duration("period");
                settings.show("period", "not used by this policy");
            }
            return POLICY;
        }
    }

    /** {@code scrub.policy: demand}: no visits, and {@code scrub.demand} is on. */
    public static final class DemandProvider extends Provider {
        public DemandProvider() {}

        @Override
        public String name() {
            return "demand";
        }

        @Override
        public boolean scrubsOnDemand() {
            return true;
        }
    }

    @Override
    public long nextVisitNanos(long word) {
        return NEVER;
    }

    @Override
    public long visits() {
        return 0;
    }

    @Override
    public long periodNanos() {
        return NEVER;
    }

    @Override
    public boolean hasSteadyPeriod() {
        return true;
    }

    @Override
    public String identity() {
        return "none";
    }

    @Override
    public void save(DataOutput out) {
        // No state.
    }

    @Override
    public void restore(DataInput in) {
        // No state.
    }
}
