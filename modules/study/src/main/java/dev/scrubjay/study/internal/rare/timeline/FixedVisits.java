package dev.scrubjay.study.internal.rare.timeline;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.study.internal.check.BareContext;

/** The visits of a schedule that answers from the word and the time alone. One thread uses it. */
public final class FixedVisits {
    private final BareContext context;
    private final ScrubSchedule schedule;
    private final long usualGap;

    public FixedVisits(MemorySpec spec, double hostShare) {
        context = new BareContext(spec, hostShare, 0);
        schedule = spec.scrub().start(context);
        usualGap = Math.max(1, schedule.periodNanos());
    }

    /** Returns the visits to all words up to a time. */
    public long countUpTo(long nanos) {
        context.now = nanos;
        return schedule.visits();
    }

    public long next(long word, long after) {
        context.now = after;
        long next = schedule.nextVisitNanos(word);
        if (next <= after) {
            throw new IllegalStateException("the scrub policy '" + schedule.identity() + "' put the next visit to word "
                    + word + " at " + next + " ns, which is not after the present, " + after + " ns");
        }
        return next;
    }

    /** Looks ever further back for any visit, and then bisects for the last. */
    private long last(long word, long by) {
        long back = Math.min(usualGap, by);
        long found = next(word, by - back);
        while (found > by) {
            if (back == by) {
                return 0;
            }
            back = back > by / 2 ? by : 2 * back;
            found = next(word, by - back);
        }
        long noneAfter = by;
        for (long later = next(word, found); later <= by; later = next(word, found)) {
            long middle = later + (noneAfter - later) / 2;
            long beyond = next(word, middle);
            found = beyond <= by ? beyond : later;
            noneAfter = beyond <= by ? noneAfter : middle;
        }
        return found;
    }

    public Times of(long word) {
        return new Times() {
            @Override
            public long next(long after) {
                return FixedVisits.this.next(word, after);
            }

            @Override
            public long last(long by) {
                return FixedVisits.this.last(word, by);
            }
        };
    }
}
