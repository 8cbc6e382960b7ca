package dev.scrubjay.scrub.internal;

import dev.scrubjay.memory.internal.spi.random.RandomStream;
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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Visits each word as a Poisson process. Having no memory, the process can be drawn from any instant on. */
public final class RandomScrub implements ScrubSchedule {
    /** The configuration. */
    public record Policy(long periodNanos) implements ScrubPolicy {
        @Override
        public ScrubSchedule start(ScrubContext context) {
            return new RandomScrub(context, periodNanos);
        }
    }

    /** {@code scrub.policy: random}. */
    public static final class Provider implements ScrubPolicyProvider {
        public Provider() {}

        @Override
        public String name() {
            return "random";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(Key.time("period", "The mean time between two visits to one word.")
                    .required()
                    .planned()));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            return new Policy(settings.duration("period").toNanos());
        }
    }

    private final ScrubContext context;

    /** Skipped visits are drawn from a stream of their own, so that looking at a counter does not change the run. */
    private @Nullable RandomStream counting;

    private long countingSeed;
    private long period;
    private long skipped;
    private double countedWordNanos;

    private RandomScrub(ScrubContext context, long period) {
        Sweep.requirePossible(context.words(), period);
        this.context = context;
        this.period = period;
        this.countingSeed = context.random().nextLong();
    }

    @Override
    public long nextVisitNanos(long word) {
        return Nanos.after(context.nowNanos(), context.random().nextExponential() * period);
    }

    @Override
    public long visits() {
        countSkipped();
        return context.visitsMade() + skipped;
    }

    private void countSkipped() {
        double wordNanos = context.skippedWordNanos();
        if (wordNanos > countedWordNanos) {
            if (counting == null) {
                counting = new RandomStream(0);
            }
            counting.restart(countingSeed);
            skipped += RandomStream.poisson(counting, (wordNanos - countedWordNanos) / period);
            countingSeed = counting.state();
            countedWordNanos = wordNanos;
        }
    }

    @Override
    public long periodNanos() {
        return period;
    }

    @Override
    public void setPeriodNanos(long periodNanos) {
        Sweep.requirePossible(context.words(), periodNanos);
        countSkipped();
        period = periodNanos;
    }

    @Override
    public boolean hasSteadyPeriod() {
        return true;
    }

    @Override
    public boolean visitsAtRandom() {
        return true;
    }

    @Override
    public String identity() {
        return "random";
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {period, skipped, countingSeed});
        out.writeDouble(countedWordNanos);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        period = in.readLong();
        skipped = in.readLong();
        countingSeed = in.readLong();
        countedWordNanos = in.readDouble();
    }
}
