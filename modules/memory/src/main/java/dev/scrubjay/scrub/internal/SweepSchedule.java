package dev.scrubjay.scrub.internal;

import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubSchedule;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What the policies that sweep in address order share. */
abstract class SweepSchedule implements ScrubSchedule {
    final ScrubContext context;
    final Sweep sweep;

    SweepSchedule(ScrubContext context, long period) {
        this.context = context;
        this.sweep = new Sweep(context.words(), period);
    }

    @Override
    public final long nextVisitNanos(long word) {
        return sweep.next(word, context.nowNanos());
    }

    @Override
    public final long visits() {
        return sweep.visits(context.nowNanos());
    }

    @Override
    public final long periodNanos() {
        return sweep.period();
    }

    final void changePace(long period) {
        if (period != sweep.period()) {
            sweep.setPeriod(context.nowNanos(), period);
            context.reschedule();
        }
    }

    /** Returns the end of the window that holds the present. */
    final long endOfWindow(long window) {
        return (context.nowNanos() / window + 1) * window;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        sweep.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sweep.restore(in);
    }
}
