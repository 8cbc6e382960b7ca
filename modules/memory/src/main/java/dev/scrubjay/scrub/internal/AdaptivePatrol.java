package dev.scrubjay.scrub.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A patrol whose period follows the rate of corrected errors. It sleeps through windows that cannot change it. */
public final class AdaptivePatrol extends SweepSchedule {
    /** The configuration, in nanoseconds. */
    public record Policy(long shortest, long longest, long window, double errorsPerSweep) implements ScrubPolicy {
        public Policy {
            if (shortest > longest) {
                throw new InputException("the shortest period is above the longest; swap them");
            } else if (!(errorsPerSweep > 0) || Double.isInfinite(errorsPerSweep)) {
                throw new InputException("errors per sweep must be above zero, not " + errorsPerSweep);
            }
        }

        @Override
        public ScrubSchedule start(ScrubContext context) {
            Sweep.requirePossible(context.words(), shortest);
            return new AdaptivePatrol(context, this);
        }
    }

    /** {@code scrub.policy: adaptive}. Its {@code period} is the longest. */
    public static final class Provider implements ScrubPolicyProvider {
        public Provider() {}

        @Override
        public String name() {
            return "adaptive";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(
                    Key.time("period", "The longest period.").required().planned(),
                    Key.time("min-period", "The shortest period. Default: 1/64 of period.")
                            .planned(),
                    Key.time("window", "How often the period is set. Default: period.")
                            .planned(),
                    Key.number("errors-per-sweep", "The corrected errors to aim for in one sweep.")
                            .withDefault("1")));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            Duration longest = settings.duration("period");
            Duration shortest =
                    settings.duration("min-period", longest.dividedBy(64).plusNanos(1));
            Duration window = settings.duration("window", longest);
            double errors = settings.number("errors-per-sweep", 1e-9, 1e12, 1);
            return settings.blaming(
                    "min-period", () -> new Policy(shortest.toNanos(), longest.toNanos(), window.toNanos(), errors));
        }
    }

    private final Policy policy;
    private long errors;
    private long wake = NEVER;

    private AdaptivePatrol(ScrubContext context, Policy policy) {
        super(context, policy.longest);
        this.policy = policy;
    }

    @Override
    public void errorCorrected() {
        errors++;
        wake = Math.min(wake, endOfWindow(policy.window));
    }

    @Override
    public long nextWakeNanos() {
        return wake;
    }

    @Override
    public void wake() {
        long wanted = errors == 0 ? 2 * periodNanos() : (long) (policy.errorsPerSweep * policy.window / errors);
        errors = 0;
        setPeriodNanos(wanted);
    }

    /** The policy goes on adapting from the period that is set, which is kept within its bounds. */
    @Override
    public void setPeriodNanos(long periodNanos) {
        changePace(Math.max(policy.shortest, Math.min(policy.longest, periodNanos)));
        wake = periodNanos() == policy.longest && errors == 0 ? NEVER : endOfWindow(policy.window);
    }

    @Override
    public String identity() {
        return "adaptive " + policy.shortest + " " + policy.longest + " " + policy.window + " "
                + Saved.number(policy.errorsPerSweep);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        Saved.write(out, new long[] {errors, wake});
    }

    @Override
    public void restore(DataInput in) throws IOException {
        super.restore(in);
        errors = in.readLong();
        wake = in.readLong();
    }
}
