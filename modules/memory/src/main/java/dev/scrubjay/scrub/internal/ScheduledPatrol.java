package dev.scrubjay.scrub.internal;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A patrol whose pace is set by the environment's phase. It is a plain patrol at the shortest period on a clock of its
 * own, "work", that runs slower in other phases. So its cost does not grow with the number of orbits.
 */
public final class ScheduledPatrol implements ScrubSchedule {
    /** The configuration, and the map between time and work. */
    public static final class Policy implements ScrubPolicy {
        private final boolean repeats;
        private final int count;
        private final long[] periods;
        private final long[] starts;
        private final long[] works;
        private final long shortest;

        public Policy(Environment environment, Map<String, Duration> periodByPhase) {
            List<String> names = environment.phases().stream()
                    .map(phase -> Node.normalKey(phase.name()))
                    .toList();
            Map<String, Long> byName = new HashMap<>();
            periodByPhase.forEach((name, period) -> {
                if (!names.contains(Node.normalKey(name))) {
                    throw new InputException("the environment has no phase '" + name + "'; its phases are: "
                            + String.join(", ", new LinkedHashSet<>(names)));
                }
                byName.put(Node.normalKey(name), Nanos.positive(period, "the scrub period"));
            });
            if (byName.isEmpty()) {
                throw new InputException("no phase has a period; give at least one");
            }
            repeats = environment.repeats();
            count = names.size();
            shortest = Collections.min(byName.values());
            periods = names.stream()
                    .mapToLong(name -> byName.getOrDefault(name, NEVER))
                    .toArray();
            starts = new long[count + 1];
            works = new long[count + 1];
            for (int i = 0; i < count; i++) {
                long length = environment.phases().get(i).length().toNanos();
                starts[i + 1] = starts[i] + length;
                works[i + 1] = works[i] + workIn(i, length);
            }
        }

        @Override
        public ScrubSchedule start(ScrubContext context) {
            return new ScheduledPatrol(context, this);
        }

        /** Never falls as the time grows, which is all that the search in {@link #timeOf} needs. */
        private long workIn(int phase, long nanos) {
            long period = periods[phase];
            return period == shortest ? nanos : period == NEVER ? 0 : (long) (nanos * ((double) shortest / period));
        }

        private int phaseAt(long within) {
            int found = Arrays.binarySearch(starts, 0, count, within);
            return found >= 0 ? found : -found - 2;
        }

        private long workAt(long nanos) {
            long cycles = repeats ? nanos / starts[count] : 0;
            long within = nanos - cycles * starts[count];
            int phase = phaseAt(within);
            return cycles * works[count] + works[phase] + workIn(phase, within - starts[phase]);
        }

        /** Returns the first time by which some work above zero is done. */
        private long timeOf(long work) {
            if (work > workAt(Nanos.MAX_CLOCK)) {
                return NEVER;
            }
            long cycles = repeats ? (work - 1) / works[count] : 0;
            long left = work - cycles * works[count];
            int phase = 0;
            while (phase < count - 1 && works[phase + 1] < left) {
                phase++;
            }
            left -= works[phase];
            long guess = (long) (left * ((double) periods[phase] / shortest));
            long slack = 2 + (guess >> 48);
            long low = Math.max(0, guess - slack);
            long high = guess + slack;
            while (low < high) {
                long middle = (low + high) >>> 1;
                if (workIn(phase, middle) >= left) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return cycles * starts[count] + starts[phase] + low;
        }
    }

    /** {@code scrub.policy: scheduled}. {@code period} is for the phases that {@code periods} does not name. */
    public static final class Provider implements ScrubPolicyProvider {
        public Provider() {}

        @Override
        public String name() {
            return "scheduled";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(
                    Key.mapOf(Key.text("periods", "A period, or none, by the name of a phase.", "4 min", "none"))
                            .planned(),
                    Key.time("period", "The period of the phases that periods does not name.")
                            .planned()));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            Environment environment = scope.environment();
            Settings named = settings.section("periods");
            Map<String, Duration> periods = new LinkedHashMap<>();
            Optional<Duration> other =
                    settings.has("period") ? Optional.of(settings.duration("period")) : Optional.empty();
            for (Environment.Phase phase : environment.phases()) {
                String name = Node.normalKey(phase.name());
                if (!named.has(name)) {
                    periods.put(
                            name,
                            other.orElseThrow(() -> settings.problem(
                                    "periods",
                                    "the phase '" + name + "' has no period; give it one, or 'none' to pause in it")));
                } else if (!named.text(name).equalsIgnoreCase("none")) {
                    periods.put(name, named.duration(name));
                }
            }
            return settings.blaming("periods", () -> new Policy(environment, periods));
        }
    }

    private final ScrubContext context;
    private final Policy policy;
    private final Sweep sweep;

    private ScheduledPatrol(ScrubContext context, Policy policy) {
        this.context = context;
        this.policy = policy;
        this.sweep = new Sweep(context.words(), policy.shortest);
    }

    @Override
    public long nextVisitNanos(long word) {
        return policy.timeOf(sweep.next(word, policy.workAt(context.nowNanos())));
    }

    @Override
    public long visits() {
        return sweep.visits(policy.workAt(context.nowNanos()));
    }

    @Override
    public long periodNanos() {
        long now = context.nowNanos();
        return policy.periods[policy.phaseAt(policy.repeats ? now % policy.starts[policy.count] : now)];
    }

    @Override
    public String identity() {
        return "scheduled " + policy.repeats + " " + Arrays.toString(policy.starts) + Arrays.toString(policy.periods);
    }

    @Override
    public void save(DataOutput out) {
        // The position follows from the time.
    }

    @Override
    public void restore(DataInput in) {
        // The position follows from the time.
    }
}
