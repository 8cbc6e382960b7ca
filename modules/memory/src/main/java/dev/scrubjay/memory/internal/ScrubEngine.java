package dev.scrubjay.memory.internal;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.internal.WordController;
import dev.scrubjay.input.InputException;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.scrub.Scrubber;
import dev.scrubjay.scrub.internal.NoScrub;
import dev.scrubjay.scrub.internal.Patrol;
import dev.scrubjay.scrub.internal.RandomScrub;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/**
 * Makes the visits that can matter, and counts the rest. A suspect word has exactly one entry in the queue, or is
 * parked, until a visit leaves it sound.
 */
public final class ScrubEngine implements Scrubber, ScrubContext {
    /** The most words that can each get every visit. */
    private static final long MAX_EVERY_VISIT = 1 << 26;

    private final Machine machine;
    private final CellArray array;
    private final Suspects suspects;
    private final Clock clock;
    private final long words;
    private final long visitNanos;
    private final long[] data;
    private final WordQueue queue = new WordQueue();
    private final RandomStream random = new RandomStream(0);

    /** Words that every further visit would correct to no effect, as over a stuck cell, and since when. */
    private final LongLongHashMap parked = new LongLongHashMap();

    private ScrubPolicy policy = NoScrub.POLICY;
    private ScrubSchedule schedule = policy.start(this);
    private boolean everyVisit;
    private boolean queueStale;
    private boolean mayPark;
    private boolean refreshing;
    private boolean gaveRight;
    private long openWord = -1;
    private long made;
    private long manual;
    private long rewrites;
    private double parkedVisits;
    private double queuedWordNanos;
    private long queueChanged;

    ScrubEngine(Machine machine, Blueprint blueprint, CellArray array, Suspects suspects, Clock clock) {
        this.machine = machine;
        this.array = array;
        this.suspects = suspects;
        this.clock = clock;
        words = blueprint.words();
        visitNanos = blueprint.latency().readNanos();
        data = new long[(blueprint.code().dataBits() + 63) >>> 6];
    }

    @SuppressWarnings("ReferenceEquality")
    void restart(ScrubPolicy newPolicy, long seed) {
        random.restart(seed);
        queue.clear();
        if (!parked.isEmpty()) {
            parked.clear();
        }
        everyVisit = false;
        queueStale = false;
        mayPark = false;
        openWord = -1;
        made = 0;
        manual = 0;
        rewrites = 0;
        parkedVisits = 0;
        queuedWordNanos = 0;
        queueChanged = 0;
        if (newPolicy == policy && schedule instanceof Patrol patrol) {
            patrol.rewind();
        } else {
            schedule = newPolicy.start(this);
            policy = newPolicy;
        }
    }

    /** Sets whether words may be in error, or visits matter, without any fault. */
    void visitEveryWord(boolean on) {
        if (on != everyVisit) {
            everyVisit = on;
            queueStale = true;
            clock.quietUntil = 0;
        }
    }

    /** Lets repeated visits to a word be counted and not made. They are then missing from the log. */
    void allowParking() {
        mayPark = schedule.hasSteadyPeriod() && !everyVisit;
    }

    ScrubSchedule schedule() {
        return schedule;
    }

    void watch(long word, boolean hit) {
        boolean waiting = !suspects.add(word, hit);
        if (waiting && !parked.isEmpty() && parked.containsKey(word)) {
            parkedVisits += (double) (clock.now - parked.remove(word)) / schedule.periodNanos();
            waiting = false;
        }
        if (!waiting && !everyVisit) {
            enqueue(word);
        }
    }

    private void enqueue(long word) {
        long next = nextVisit(word);
        // A word that no visit awaits must still be asked about again if the schedule changes.
        if (!(schedule instanceof NoScrub)) {
            accountQueue();
            queue.add(next, word);
            clock.quietUntil = Math.min(clock.quietUntil, next);
        }
    }

    private long nextVisit(long word) {
        long next = schedule.nextVisitNanos(word);
        if (next <= clock.now) {
            throw new IllegalStateException("the scrub policy '" + schedule.identity() + "' put the next visit to word "
                    + word + " at " + next + " ns, which is not after the present, " + clock.now + " ns");
        }
        return next;
    }

    private void accountQueue() {
        if (schedule instanceof Patrol) {
            return;
        }
        queuedWordNanos += (double) queue.size() * (clock.now - queueChanged);
        queueChanged = clock.now;
    }

    long nextNanos() {
        if (queueStale) {
            refill();
        }
        return Math.min(queue.firstNanos(), schedule.nextWakeNanos());
    }

    private void refill() {
        boolean all = everyVisit && !(schedule instanceof NoScrub);
        if (all) {
            requireVisitable();
        }
        accountQueue();
        queue.clear();
        (all ? LongStream.range(0, words) : Arrays.stream(suspects.inOrder())).forEach(this::enqueue);
        queueStale = false;
    }

    private void requireVisitable() {
        if (words > MAX_EVERY_VISIT) {
            throw new InputException("every one of " + words + " words needs its scrub visits, and the limit is 2^26;"
                    + " initialise the memory first, or use a controller that ignores clean visits");
        }
    }

    void fire() {
        if (queue.firstNanos() > clock.now) {
            schedule.wake();
            if (schedule.nextWakeNanos() <= clock.now) {
                throw new IllegalStateException(
                        "the scrub policy '" + schedule.identity() + "' did not move its wake-up on");
            }
            return;
        }
        accountQueue();
        long word = queue.poll();
        made++;
        finishVisit();
        long before = array.writes();
        Status status = begin(word, schedule.refreshes());
        refreshing = schedule.refreshes();
        finishVisit();
        refreshing = false;
        boolean rewritten = array.writes() != before;
        Status after = rewritten ? Status.CLEAN : status;
        boolean right = gaveRight;
        // The standard controller writes the codeword of what it read. Another's write, or a defect, needs a look.
        if (rewritten && (array.hasDefect(word) || !(machine.controller() instanceof WordController))) {
            after = machine.peek(word, data);
            right = after != Status.UNCORRECTABLE && machine.isRight(word, data);
        }
        if (right && after == Status.CLEAN) {
            suspects.remove(word);
            array.settle(word);
        } else if (mayPark && right == rewritten) {
            // Corrected to no effect; or failed and left alone, in a trial that runs on only to record its faults.
            parked.put(word, clock.now);
            return;
        }
        if (everyVisit || !right || after != Status.CLEAN) {
            enqueue(word);
        }
    }

    private Status begin(long word, boolean refresh) {
        long before = array.writes();
        Status status = machine.controller().beginScrub(word, data, refresh);
        rewrites += array.writes() - before;
        openWord = word;
        gaveRight = machine.observe(word, data, status, FoundBy.SCRUB);
        return status;
    }

    @Override
    public Status beginVisit(long word) {
        array.physicalOf(word);
        finishVisit();
        manual++;
        Status status = begin(word, false);
        machine.deliver();
        return status;
    }

    @Override
    public void finishVisit() {
        if (openWord >= 0) {
            array.requireOpen();
            openWord = -1;
            long before = array.writes();
            machine.controller().finishScrub();
            rewrites += array.writes() - before;
        }
    }

    void finishVisitOf(long word) {
        if (word == openWord) {
            finishVisit();
        }
    }

    @Override
    public Status scrubNow(long firstWord, long count) {
        array.requireOpen();
        Objects.checkFromIndexSize(firstWord, count, words);
        long end = firstWord + count;
        LongStream due = everyVisit || count <= 64
                ? LongStream.range(firstWord, end)
                : Arrays.stream(suspects.inOrder()).filter(word -> word >= firstWord && word < end);
        manual += count;
        Status worst = Status.CLEAN;
        for (java.util.PrimitiveIterator.OfLong each = due.iterator(); each.hasNext(); ) {
            finishVisit();
            worst = worst.worst(begin(each.nextLong(), false));
            finishVisit();
            machine.deliver();
        }
        return worst;
    }

    @Override
    public Optional<Duration> period() {
        long nanos = schedule.periodNanos();
        return nanos == Nanos.NEVER ? Optional.empty() : Optional.of(Duration.ofNanos(nanos));
    }

    @Override
    public void setPeriod(Duration period) {
        array.requireOpen();
        if (schedule.refreshes() && machine.faultsWatchWrites()) {
            throw new UnsupportedOperationException(
                    "drift is sampled for a fixed refresh period; build the memory with the period that you need");
        }
        schedule.setPeriodNanos(Nanos.positive(period, "the scrub period"));
        reschedule();
    }

    /** Returns text that differs between schedules that do. */
    public String describe() {
        return schedule.identity() + " " + schedule.periodNanos();
    }

    boolean isRefreshing() {
        return refreshing;
    }

    long reads() {
        return manual + schedule.visits();
    }

    long rewrites() {
        return rewrites + (schedule.refreshes() ? schedule.visits() - made : 0);
    }

    /** Returns the visits to parked words, as their time over the period. Each would have corrected and rewritten. */
    public double parkedVisits() {
        if (schedule.refreshes()) {
            // Every skipped refresh counts as a rewrite already.
            return 0;
        }
        double visits = parkedVisits;
        if (!parked.isEmpty()) {
            for (long word : Saved.sortedKeys(parked)) {
                visits += (double) (clock.now - parked.get(word)) / schedule.periodNanos();
            }
        }
        return visits;
    }

    /** Returns the visits so far, as a mean where that saves drawing the skipped ones. */
    public double meanReads() {
        return schedule instanceof RandomScrub ? (double) words * clock.now / schedule.periodNanos() : (double) reads();
    }

    @Override
    public long words() {
        return words;
    }

    @Override
    public long nowNanos() {
        return clock.now;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public long visitsMade() {
        return made;
    }

    @Override
    public double skippedWordNanos() {
        double queued = queuedWordNanos + (double) queue.size() * (clock.now - queueChanged);
        return everyVisit ? 0 : Math.max(0, (double) words * clock.now - queued);
    }

    @Override
    public long visitNanos() {
        return visitNanos;
    }

    @Override
    public long hostBusyNanos() {
        return machine.busyNanos();
    }

    @Override
    public double steadyHostShare() {
        return machine.steadyHostShare();
    }

    @Override
    public void reschedule() {
        queue.retime(clock.now, this::nextVisit);
        clock.quietUntil = 0;
    }

    void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {random.state(), openWord, made, manual, rewrites, queueChanged});
        out.writeDouble(queuedWordNanos);
        out.writeBoolean(everyVisit);
        out.writeBoolean(queueStale);
        queue.save(out);
    }

    void restore(DataInput in) throws IOException {
        random.restart(in.readLong());
        openWord = in.readLong();
        made = in.readLong();
        manual = in.readLong();
        rewrites = in.readLong();
        queueChanged = in.readLong();
        queuedWordNanos = in.readDouble();
        everyVisit = in.readBoolean();
        queueStale = in.readBoolean();
        queue.restore(in);
    }
}
