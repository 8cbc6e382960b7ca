package dev.scrubjay.testkit.internal.scrub;

import static dev.scrubjay.scrub.ScrubSchedule.NEVER;
import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.testkit.internal.Snapshots;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A schedule in a stand-in memory with no cells. It keeps the time of the next visit to each word that it watches, as a
 * memory does, and brings host accesses and corrected errors at seeded times in the first half of the span.
 */
final class ScheduleBench implements ScrubContext {
    private static final int MAX_EVENTS = 2_000_000;
    private static final int STIMULI = 40;
    private static final long VISIT_NANOS = 10;

    /** A visit that was made. */
    record Visit(long nanos, int word) implements Comparable<Visit> {
        @Override
        public int compareTo(Visit other) {
            return nanos != other.nanos ? Long.compare(nanos, other.nanos) : Integer.compare(word, other.word);
        }

        @Override
        public String toString() {
            return "a visit to word " + word + " at " + nanos + " ns";
        }
    }

    private final ScrubPolicy policy;
    private final int words;
    private final long span;
    private final RandomStream random;
    private final RandomStream host;
    private final long[] stimuli;
    private final TreeSet<Visit> due = new TreeSet<>();
    private final List<Visit> made = new ArrayList<>();
    private ScrubSchedule schedule;
    private long now;
    private int nextStimulus;
    private long busyNanos;
    private double skippedWordNanos;
    private boolean drewVisit;
    private int events;

    ScheduleBench(ScrubPolicy policy, int words, long span, long seed) {
        this.policy = policy;
        this.words = words;
        this.span = span;
        random = new RandomStream(RandomStream.at(seed, 0));
        host = new RandomStream(RandomStream.at(seed, 1));
        stimuli = host.longs(STIMULI, 1, 2 + span / 2).sorted().toArray();
        schedule = policy.start(this);
    }

    ScrubSchedule schedule() {
        return schedule;
    }

    List<Visit> made() {
        return made;
    }

    List<Visit> due() {
        return List.copyOf(due);
    }

    /** Returns whether the schedule has drawn from its stream to answer when a visit is. */
    boolean drewVisit() {
        return drewVisit;
    }

    ScheduleBench watchAll() {
        IntStream.range(0, words).forEach(this::watch);
        return this;
    }

    /** Starts waiting for the visits to a word that was not watched, and returns the time of the first. */
    long watch(int word) {
        long state = random.state();
        long next = schedule.nextVisitNanos(word);
        drewVisit |= random.state() != state;
        require(
                next > now,
                "The next visit is not strictly after the present",
                () -> "At " + now + " ns, nextVisitNanos(" + word + ") is " + next);
        due.add(new Visit(next, word));
        return next;
    }

    /** Runs all that is due up to and including a time. */
    ScheduleBench runUntil(long end) {
        while (true) {
            long visit = due.isEmpty() ? NEVER : due.first().nanos();
            long wake = schedule.nextWakeNanos();
            long stimulus = nextStimulus < STIMULI ? stimuli[nextStimulus] : NEVER;
            long next = Math.min(visit, Math.min(wake, stimulus));
            require(wake >= now, "A wake-up is set in the past", () -> "At " + now + " ns, nextWakeNanos() is " + wake);
            moveTo(Math.min(next, end));
            if (next > end) {
                return this;
            } else if (++events > MAX_EVENTS) {
                throw new IllegalArgumentException(
                        "the schedule has over " + MAX_EVENTS + " events in " + span + " ns; shorten span()");
            } else if (visit == next) {
                Visit first = due.first();
                due.remove(first);
                made.add(first);
                watch(first.word());
            } else if (wake == next) {
                schedule.wake();
                require(
                        schedule.nextWakeNanos() > now,
                        "wake() does not move the next wake-up on",
                        () -> "It is still due at " + now + " ns");
            } else {
                stimulate();
            }
        }
    }

    private void moveTo(long nanos) {
        skippedWordNanos += (double) (words - due.size()) * (nanos - now);
        now = nanos;
    }

    private void stimulate() {
        nextStimulus++;
        if (host.nextBoolean()) {
            schedule.errorCorrected();
        }
        busyNanos += host.nextLong(1 + span / (2 * STIMULI));
        if (schedule.watchesHost()) {
            schedule.hostAccessed();
        }
    }

    /** Sets the period as a host does, and returns false if the schedule has none to set. */
    boolean setPeriod(long nanos) {
        try {
            schedule.setPeriodNanos(nanos);
        } catch (UnsupportedOperationException e) {
            return false;
        }
        reschedule();
        return true;
    }

    /** Goes on with a schedule that started at time 0 with another seed and was given a snapshot of this one. */
    void continueFromSnapshot() {
        byte[] saved = Snapshots.of(schedule);
        String identity = schedule.identity();
        List<Visit> waiting = due();
        long present = now;
        long state = random.state();
        now = 0;
        due.clear();
        random.restart(~state);
        schedule = policy.start(this);
        now = present;
        Snapshots.restore(schedule, identity, saved);
        random.restart(state);
        due.addAll(waiting);
    }

    @Override
    public long words() {
        return words;
    }

    @Override
    public long nowNanos() {
        return now;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public long visitsMade() {
        return made.size();
    }

    @Override
    public double skippedWordNanos() {
        return skippedWordNanos;
    }

    @Override
    public long visitNanos() {
        return VISIT_NANOS;
    }

    @Override
    public long hostBusyNanos() {
        return busyNanos;
    }

    @Override
    public double steadyHostShare() {
        return 0;
    }

    @Override
    public void reschedule() {
        for (Visit visit : due()) {
            if (visit.nanos() > now) {
                due.remove(visit);
                watch(visit.word());
            }
        }
    }
}
