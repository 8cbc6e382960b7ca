package dev.scrubjay.memory.internal.event;

import com.carrotsearch.hppc.BufferAllocationException;
import dev.scrubjay.memory.internal.spi.time.Nanos;

/** The one owner of time. It decides what is due next: at one instant scrub visits, then faults, then a workload. */
public final class EventLoop {
    private final Clock clock = new Clock();
    private final ListenerQueue listeners = new ListenerQueue();
    private EventSource visits = EventSource.NONE;
    private EventSource faults = EventSource.NONE;
    private EventSource workload = EventSource.NONE;
    private long events;
    private long maxEvents = Long.MAX_VALUE;

    public Clock clock() {
        return clock;
    }

    public ListenerQueue listeners() {
        return listeners;
    }

    public void connect(EventSource newVisits, EventSource newFaults, EventSource newWorkload) {
        visits = newVisits;
        faults = newFaults;
        workload = newWorkload;
        clock.expect(0);
    }

    /** Sets the clock with no event in between, as a new trial or a restored snapshot does. */
    public void jumpTo(long nanos) {
        clock.now = nanos;
        clock.expect(0);
    }

    /** Counts events from 0 again, and stops the clock at the last of so many. */
    public void limitEvents(long count) {
        events = 0;
        maxEvents = count;
    }

    /** Stops the clock after the present event, until {@link #limitEvents} is called. */
    public void stop() {
        maxEvents = events;
    }

    public boolean isStopped() {
        return events >= maxEvents;
    }

    public long events() {
        return events;
    }

    /** Moves the clock and returns true if nothing is due meanwhile, and else does nothing. */
    public boolean skip(long nanos) {
        boolean quiet = nanos >= 0 && nanos < clock.quietUntil - clock.now;
        if (quiet) {
            clock.now += nanos;
        }
        return quiet;
    }

    /** Moves the clock, firing what falls due. */
    public void advance(long nanos) {
        if (listeners.isRunning()) {
            throw new IllegalStateException("a listener must not move the clock");
        } else if (nanos < 0 || nanos > Nanos.MAX_CLOCK - clock.now) {
            throw new IllegalArgumentException("the clock moves forward, up to 190 years; it cannot move by "
                    + (Math.abs(nanos) > Nanos.MAX_CLOCK ? "more than that" : nanos + " ns from " + clock.now + " ns"));
        }
        try {
            runUntil(clock.now + nanos);
        } catch (BufferAllocationException e) {
            throw Heap.exhausted(e);
        }
    }

    private void runUntil(long target) {
        clock.expect(0);
        while (!isStopped()) {
            long visit = visits.nextNanos();
            long fault = faults.nextNanos();
            long next = Math.min(Math.min(visit, fault), workload.nextNanos());
            if (next > target) {
                clock.now = target;
                clock.quietUntil = Math.min(next, Nanos.MAX_CLOCK);
                return;
            } else if (next < clock.now) {
                throw new IllegalStateException("a plug-in set an event at " + next + " ns, before the present");
            }
            clock.now = next;
            events++;
            if (next == visit) {
                visits.fire();
            } else if (next == fault) {
                faults.fire();
            } else {
                workload.fire();
            }
            listeners.run();
        }
    }
}
