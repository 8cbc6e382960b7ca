package dev.scrubjay.study.internal.rare.timeline;

import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.workload.WordTraffic;
import java.util.List;
import java.util.function.Predicate;

/**
 * Everything that touches one word in one mission. At one instant touches come before faults, so the host's accesses,
 * which in a trial come after them, are listed 1 ns late.
 */
public record Timeline(List<Touches> touches, long mission) {
    /** Returns the first of some touches after a time, or the end of the mission. */
    public long next(Predicate<Touches> which, long after) {
        long next = mission;
        for (Touches each : touches) {
            next = which.test(each) ? Math.min(next, each.times().next(after)) : next;
        }
        return next;
    }

    /** Returns the last of some touches up to a time, or 0. */
    public long last(Predicate<Touches> which, long by) {
        long last = 0;
        for (Touches each : touches) {
            last = which.test(each) ? Math.max(last, each.times().last(by)) : last;
        }
        return last;
    }

    public boolean has(Predicate<Touches> which) {
        for (Touches each : touches) {
            if (which.test(each)) {
                return true;
            }
        }
        return false;
    }

    /** Returns some times with one that falls on the end 1 ns earlier, so that the last read is apart from it. */
    public static Times clearOf(long end, Times times) {
        return new Times() {
            @Override
            public long next(long after) {
                long next = times.next(after);
                return next != end ? next : after < end - 1 ? end - 1 : times.next(end);
            }

            @Override
            public long last(long by) {
                long last = times.last(by == end - 1 ? end : by);
                return last == end ? end - 1 : last;
            }
        };
    }

    /** Returns a workload's accesses as times of a timeline. */
    public static Times timesOf(WordTraffic.Timed timed) {
        return new Times() {
            @Override
            public long next(long after) {
                long next = timed.nextNanos(after - 1);
                return next == Nanos.NEVER ? next : next + 1;
            }

            @Override
            public long last(long by) {
                return by == 0 ? 0 : timed.lastNanos(by - 1) + 1;
            }
        };
    }
}
