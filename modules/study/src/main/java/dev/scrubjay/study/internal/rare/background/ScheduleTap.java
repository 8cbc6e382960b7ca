package dev.scrubjay.study.internal.rare.background;

import com.carrotsearch.hppc.LongArrayList;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.WordQueue;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Stands between a memory and its schedule for one run. It notes every visit to a few words, each error that the
 * schedule is told of, and now and then the schedule's state, from which the run can later be taken up again.
 */
final class ScheduleTap implements ScrubSchedule {
    /** A state of the schedule, just before it was told of the error with this number. */
    @SuppressWarnings("ArrayRecordComponent")
    record Checkpoint(int error, long randomState, byte[] state) {}

    private static final int ERRORS_PER_CHECKPOINT = 32;

    /** What the schedule sees of the memory. */
    private final class Relay implements ScrubContext {
        @Override
        public long words() {
            return memory.words();
        }

        @Override
        public long nowNanos() {
            return memory.nowNanos();
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public long visitsMade() {
            return memory.visitsMade();
        }

        @Override
        public double skippedWordNanos() {
            return memory.skippedWordNanos();
        }

        @Override
        public long visitNanos() {
            return memory.visitNanos();
        }

        @Override
        public long hostBusyNanos() {
            return memory.hostBusyNanos();
        }

        @Override
        public double steadyHostShare() {
            return memory.steadyHostShare();
        }

        @Override
        public void reschedule() {
            stale = true;
            memory.reschedule();
        }
    }

    private final ScrubContext memory;
    private final RandomStream random;
    private final ScrubSchedule schedule;
    private final long[] words;

    /** The next visit to each noted word, by its index. */
    private final WordQueue due = new WordQueue();

    private boolean stale;
    private boolean canSave = true;
    final List<LongArrayList> visits = new ArrayList<>();
    final LongArrayList errors = new LongArrayList();
    final List<Checkpoint> checkpoints = new ArrayList<>();

    ScheduleTap(ScrubPolicy policy, ScrubContext memory, long seed, long[] words) {
        this.memory = memory;
        this.words = words;
        random = new RandomStream(seed);
        schedule = policy.start(new Relay());
        for (int i = 0; i < words.length; i++) {
            visits.add(new LongArrayList());
            due.add(schedule.nextVisitNanos(words[i]), i);
        }
    }

    @Override
    public long nextWakeNanos() {
        if (stale) {
            stale = false;
            due.retime(memory.nowNanos(), index -> schedule.nextVisitNanos(words[(int) index]));
        }
        return Math.min(due.firstNanos(), schedule.nextWakeNanos());
    }

    @Override
    public void wake() {
        long now = memory.nowNanos();
        while (due.firstNanos() <= now) {
            int index = (int) due.poll();
            visits.get(index).add(now);
            due.add(Math.max(now + 1, schedule.nextVisitNanos(words[index])), index);
        }
        if (schedule.nextWakeNanos() <= now) {
            schedule.wake();
        }
    }

    @Override
    public void errorCorrected() {
        if (canSave && errors.size() % ERRORS_PER_CHECKPOINT == 0 && words.length > 0) {
            ByteArrayOutputStream state = new ByteArrayOutputStream();
            try {
                schedule.save(new DataOutputStream(state));
                checkpoints.add(new Checkpoint(errors.size(), random.state(), state.toByteArray()));
            } catch (IOException | UnsupportedOperationException e) {
                canSave = false;
            }
        }
        if (words.length > 0) {
            errors.add(memory.nowNanos());
        }
        schedule.errorCorrected();
    }

    @Override
    public long nextVisitNanos(long word) {
        return schedule.nextVisitNanos(word);
    }

    @Override
    public long visits() {
        return schedule.visits();
    }

    @Override
    public long periodNanos() {
        return schedule.periodNanos();
    }

    @Override
    public boolean hasSteadyPeriod() {
        return schedule.hasSteadyPeriod();
    }

    @Override
    public boolean visitsAtRandom() {
        return schedule.visitsAtRandom();
    }

    @Override
    public boolean refreshes() {
        return schedule.refreshes();
    }

    @Override
    public boolean watchesHost() {
        return schedule.watchesHost();
    }

    @Override
    public void hostAccessed() {
        schedule.hostAccessed();
    }

    @Override
    public String identity() {
        return schedule.identity();
    }
}
