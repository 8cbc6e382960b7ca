package dev.scrubjay.scrub.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.time.Nanos;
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

/** A patrol that keeps to the time that the host leaves idle, and to a budget. It sleeps while the host does. */
public final class IdlePatrol extends SweepSchedule {
    /** The configuration, in nanoseconds. */
    public record Policy(long period, double budget, long window) implements ScrubPolicy {
        public Policy {
            if (!(budget > 0 && budget <= 1)) {
                throw new InputException("the bandwidth budget must be above 0% and at most 100%");
            }
        }

        @Override
        public ScrubSchedule start(ScrubContext context) {
            return new IdlePatrol(context, this);
        }

        /** Returns the period that the host's share of time allows. With no idle time it is the longest there is. */
        private long allowed(ScrubContext context, long wanted, double hostShare) {
            double share = Math.min(budget, 1 - context.steadyHostShare() - hostShare);
            double fastest =
                    share > 0 ? Math.ceil((double) context.words() * context.visitNanos() / share) : Nanos.MAX_SPAN;
            return Math.min(Nanos.MAX_SPAN, Math.max(Math.max(wanted, context.words()), (long) fastest));
        }
    }

    /** {@code scrub.policy: idle}. With no {@code period}, it goes as fast as the budget allows. */
    public static final class Provider implements ScrubPolicyProvider {
        public Provider() {}

        @Override
        public String name() {
            return "idle";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(
                    Key.number("budget", "The largest share of the memory's time for scrubbing.")
                            .required(),
                    Key.time("period", "The shortest period. Default: as short as the budget allows.")
                            .planned(),
                    Key.time("window", "The time over which the host's load is measured.")
                            .withDefault("1 s")));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            double budget = settings.share("budget");
            long period = settings.duration("period", Duration.ofNanos(1)).toNanos();
            if (!settings.has("period")) {
                settings.show("period", "as short as the budget allows");
            }
            long window = settings.duration("window", Duration.ofSeconds(1)).toNanos();
            return settings.blaming("budget", () -> new Policy(period, budget, window));
        }
    }

    private final Policy policy;
    private long wanted;
    private double hostShare;
    private long busySeen;
    private long wake = NEVER;

    private IdlePatrol(ScrubContext context, Policy policy) {
        super(context, policy.allowed(context, policy.period, 0));
        this.policy = policy;
        this.wanted = policy.period;
    }

    @Override
    public boolean watchesHost() {
        return true;
    }

    @Override
    public void hostAccessed() {
        if (wake == NEVER) {
            wake = endOfWindow(policy.window);
        }
    }

    @Override
    public long nextWakeNanos() {
        return wake;
    }

    @Override
    public void wake() {
        long busy = context.hostBusyNanos() - busySeen;
        busySeen += busy;
        hostShare = (double) busy / policy.window;
        wake = busy == 0 ? NEVER : endOfWindow(policy.window);
        setPeriodNanos(wanted);
    }

    @Override
    public void setPeriodNanos(long periodNanos) {
        wanted = periodNanos;
        changePace(policy.allowed(context, wanted, hostShare));
    }

    @Override
    public String identity() {
        return "idle " + Saved.number(policy.budget) + " " + policy.window;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        Saved.write(out, new long[] {wanted, busySeen, wake});
        out.writeDouble(hostShare);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        super.restore(in);
        wanted = in.readLong();
        busySeen = in.readLong();
        wake = in.readLong();
        hostShare = in.readDouble();
    }
}
