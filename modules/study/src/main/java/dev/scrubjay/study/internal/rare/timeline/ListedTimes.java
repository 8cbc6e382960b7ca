package dev.scrubjay.study.internal.rare.timeline;

import dev.scrubjay.memory.internal.spi.time.Nanos;

/** Times that were noted down. */
public final class ListedTimes implements Times {
    private final long[] times;

    public ListedTimes(long[] rising) {
        times = rising;
    }

    public int size() {
        return times.length;
    }

    public long get(int index) {
        return times[index];
    }

    /** Returns how many are no later than a time. */
    public int countBy(long nanos) {
        int low = 0;
        for (int high = times.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= nanos) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public long next(long after) {
        int count = countBy(after);
        return count < times.length ? times[count] : Nanos.NEVER;
    }

    @Override
    public long last(long by) {
        int count = countBy(by);
        return count > 0 ? times[count - 1] : 0;
    }
}
