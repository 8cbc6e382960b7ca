package dev.scrubjay.study.internal.rare;

import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;

/**
 * Random scrubbing, given that one word is visited at {@code start} and at {@code end} and not between. Before
 * {@code start} its visits are still a Poisson process.
 */
record PinnedVisits(ScrubPolicy base, long word, long start, long end) implements ScrubPolicy {
    @Override
    public ScrubSchedule start(ScrubContext context) {
        ScrubSchedule free = base.start(context);
        return new ScrubSchedule() {
            @Override
            public long nextVisitNanos(long asked) {
                if (asked != word || context.nowNanos() >= end) {
                    return free.nextVisitNanos(asked);
                }
                return context.nowNanos() >= start ? end : Math.min(start, free.nextVisitNanos(asked));
            }

            @Override
            public long visits() {
                return free.visits();
            }

            @Override
            public long periodNanos() {
                return free.periodNanos();
            }
        };
    }
}
