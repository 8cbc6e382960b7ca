package dev.scrubjay.memory.internal.scrub;

import dev.scrubjay.code.Status;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.memory.internal.event.EventSource;
import dev.scrubjay.memory.internal.observe.AccessCounts;
import dev.scrubjay.memory.internal.observe.Suspects;
import dev.scrubjay.memory.internal.observe.Truth;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.time.WordQueue;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which scrub visits are made, and counts the rest. A suspect word has exactly one entry in the queue, or is
 * parked, until a visit leaves it sound.
 */
public final class ScrubEngine implements EventSource, ScrubContext {
    /** The most words that can each get every visit. */
    private static final long MAX_EVERY_VISIT = 1 << 26;

    private final CellArray array;
    private final Suspects suspects;
    private final AccessCounts host;
    private final Clock clock;
    private final WordVisits visits;
    private final ParkedWords parked = new ParkedWords();
    private final LoneUpsets lone;
    private final WordQueue queue = new WordQueue();
    private final RandomStream random = new RandomStream(0);
    private final long words;
    private final long visitNanos;
    private ScrubPolicy policy = ScrubPolicies.none();
    private ScrubSchedule schedule = policy.start(this);
    private double steadyHostShare;
    private boolean watching = true;
    private boolean everyVisit;
    private boolean mayPark;

    /** Whether the schedule visits nothing, so that no word is queued. */
    private boolean dormant;

    /** Whether the queue may lack words, and whether its times are out of date. */
    private boolean wordsStale;

    private boolean timesStale;
    private long made;
    private double queuedWordNanos;
    private long queueChanged;

    public ScrubEngine(
            MemorySpec spec,
            CellArray array,
            Suspects suspects,
            @Nullable Truth truth,
            AccessCounts host,
            Clock clock) {
        this.array = array;
        this.suspects = suspects;
        this.host = host;
        this.clock = clock;
        words = spec.words();
        visitNanos = spec.latency().readNanos();
        visits = new WordVisits(spec, array, truth, this::found);
        lone = new LoneUpsets(array, suspects, clock, this::nextVisit, this::enqueue);
    }

    @SuppressWarnings("ReferenceEquality")
    public void restart(ScrubPolicy newPolicy, long seed) {
        random.restart(seed);
        queue.clear();
        parked.clear();
        visits.clear();
        lone.clear();
        everyVisit = false;
        mayPark = false;
        made = 0;
        queuedWordNanos = 0;
        queueChanged = 0;
        if (newPolicy != policy || !policy.startsAlike() || !schedule.rewind()) {
            schedule = newPolicy.start(this);
            policy = newPolicy;
        }
        dormant = isDormant();
        wordsStale = false;
        timesStale = false;
    }

    private boolean isDormant() {
        return schedule.hasSteadyPeriod() && schedule.periodNanos() == Nanos.NEVER;
    }

    /** Sets whether words may be in error, or visits matter, without any fault. Under read noise they always may. */
    public void visitEveryWord(boolean wanted) {
        boolean on = wanted || array.hasReadNoise();
        if (on != everyVisit) {
            everyVisit = on;
            wordsStale = true;
            clock.expect(0);
        }
    }

    boolean visitsEveryWord() {
        return everyVisit;
    }

    /** Lets visits that would only repeat the last one be counted and not made. They are then missing from the log. */
    public void allowParking() {
        mayPark = schedule.hasSteadyPeriod() && !everyVisit;
    }

    /** Stops keeping track of suspect words, for a study that makes every visit to its word itself. */
    public void stopWatching() {
        watching = false;
    }

    public boolean isWatching() {
        return watching;
    }

    /** Sets the share of time that a study's counted traffic takes. */
    public void setSteadyHostShare(double share) {
        steadyHostShare = share;
    }

    public ScrubSchedule schedule() {
        return schedule;
    }

    public WordVisits visits() {
        return visits;
    }

    public LoneUpsets loneUpsets() {
        return lone;
    }

    /** Has a word visited until it is sound. {@code hit} says that a fault has just hit it. */
    public void watch(long word, boolean hit) {
        if (!watching) {
            return;
        }
        boolean isNew = suspects.add(word, hit);
        if (!everyVisit && (isNew || parked.contains(word))) {
            long next = nextVisit(word);
            parked.remove(word, next, schedule.periodNanos());
            enqueue(word, next);
        }
    }

    /** Takes note that a read or a visit found an error. */
    public void found(long word, Status status) {
        if (suspects.resolve(word) && status == Status.CORRECTED) {
            schedule.errorCorrected();
            clock.expect(schedule.nextWakeNanos());
        }
    }

    /** Tells a schedule that watches the host of an access. */
    public void hostAccessed() {
        // The few accesses that counted traffic executes are in its steady share already.
        if (steadyHostShare == 0) {
            schedule.hostAccessed();
            clock.expect(schedule.nextWakeNanos());
        }
    }

    private void enqueue(long word, long nanos) {
        // A word that no visit awaits must still be asked about again if the schedule changes.
        if (!dormant || nanos != Nanos.NEVER) {
            accountQueue();
            queue.add(nanos, word);
            clock.expect(nanos);
        }
    }

    private long nextVisit(long word) {
        long next = schedule.nextVisitNanos(word);
        if (next <= clock.now()) {
            throw new IllegalStateException("the scrub policy '" + schedule.identity() + "' put the next visit to word "
                    + word + " at " + next + " ns, which is not after the present, " + clock.now() + " ns");
        }
        return next;
    }

    private void accountQueue() {
        queuedWordNanos += (double) queue.size() * (clock.now() - queueChanged);
        queueChanged = clock.now();
    }

    @Override
    public long nextNanos() {
        if (timesStale || wordsStale) {
            updateQueue();
        }
        return Math.min(queue.firstNanos(), schedule.nextWakeNanos());
    }

    /** Asks the schedule again. It is done here, and not when the schedule calls, so that no schedule is re-entered. */
    private void updateQueue() {
        if (timesStale) {
            timesStale = false;
            wordsStale |= dormant;
            dormant = isDormant();
            lone.storeAll();
            queue.retime(clock.now(), this::nextVisit);
        }
        if (wordsStale) {
            boolean all = everyVisit && !dormant;
            if (all && words > MAX_EVERY_VISIT) {
                throw new InputException(
                        "every one of " + words + " words needs its scrub visits, and the limit is 2^26;"
                                + (array.hasReadNoise()
                                        ? " with read noise, scrub a smaller memory"
                                        : " initialise the memory first, or use a controller that ignores clean visits"));
            }
            accountQueue();
            queue.clear();
            (all ? LongStream.range(0, words) : Arrays.stream(suspects.inOrder()))
                    .forEach(word -> enqueue(word, nextVisit(word)));
            wordsStale = false;
        }
    }

    @Override
    public void fire() {
        if (queue.firstNanos() > clock.now()) {
            schedule.wake();
            if (schedule.nextWakeNanos() <= clock.now()) {
                throw new IllegalStateException(
                        "the scrub policy '" + schedule.identity() + "' did not move its wake-up on");
            }
            return;
        }
        accountQueue();
        long word = queue.poll();
        made++;
        WordVisits.Result result = visits.visit(word, schedule.refreshes());
        if (result == WordVisits.Result.SOUND) {
            suspects.remove(word);
            array.settle(word);
        } else if (mayPark && result != WordVisits.Result.CHANGED) {
            parked.add(word, clock.now(), result == WordVisits.Result.REWRITTEN_IN_VAIN);
            return;
        }
        if (everyVisit || result != WordVisits.Result.SOUND) {
            enqueue(word, nextVisit(word));
        }
    }

    /** Returns the visits so far, made or skipped. */
    public long reads() {
        return visits.manual + schedule.visits();
    }

    /** Returns the words written back so far. Every skipped refresh is among them. */
    public long rewrites() {
        return visits.rewrites + lone.mended() + (schedule.refreshes() ? schedule.visits() - visitsMade() : 0);
    }

    /** Returns the visits so far, as a mean where that saves drawing the skipped ones. */
    public double meanReads() {
        return schedule.visitsAtRandom() ? (double) words * clock.now() / schedule.periodNanos() : (double) reads();
    }

    /** Returns the rewrites so far, with those that parked words would have had. */
    public double meanRewrites() {
        return rewrites() + (schedule.refreshes() ? 0 : parked.rewrites(schedule));
    }

    @Override
    public long words() {
        return words;
    }

    @Override
    public long nowNanos() {
        return clock.now();
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public long visitsMade() {
        return made + lone.mended();
    }

    @Override
    public double skippedWordNanos() {
        double queued = queuedWordNanos + (double) queue.size() * (clock.now() - queueChanged) + lone.waitedNanos();
        return everyVisit ? 0 : Math.max(0, (double) words * clock.now() - queued);
    }

    @Override
    public long visitNanos() {
        return visitNanos;
    }

    @Override
    public long hostBusyNanos() {
        return host.busyNanos();
    }

    @Override
    public double steadyHostShare() {
        return steadyHostShare;
    }

    @Override
    public void reschedule() {
        timesStale = true;
        clock.expect(0);
    }

    /** Brings the queue's times up to date, which must be done before anything of a snapshot is written. */
    public void prepareToSave() {
        if (timesStale) {
            updateQueue();
        }
    }

    public void save(DataOutput out) throws IOException {
        Saved.write(
                out, new long[] {random.state(), visits.openWord, made, visits.manual, visits.rewrites, queueChanged});
        out.writeDouble(queuedWordNanos);
        out.writeBoolean(everyVisit);
        out.writeBoolean(wordsStale);
        queue.save(out);
    }

    public void restore(DataInput in) throws IOException {
        random.restart(in.readLong());
        visits.openWord = in.readLong();
        made = in.readLong();
        visits.manual = in.readLong();
        visits.rewrites = in.readLong();
        queueChanged = in.readLong();
        queuedWordNanos = in.readDouble();
        everyVisit = in.readBoolean();
        wordsStale = in.readBoolean();
        timesStale = false;
        queue.restore(in);
    }

    /** Takes up the state that the schedule has after a restore. */
    public void scheduleRestored() {
        dormant = isDormant();
    }
}
