package dev.scrubjay.memory.internal.scrub;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.snapshot.internal.Saved;

/** Words whose every further visit would only repeat the last one, until a fault or a write changes them. */
final class ParkedWords {
    /** The time of each word's last visit, or its complement if that visit wrote nothing. */
    private final LongLongHashMap since = new LongLongHashMap();

    private double rewrites;

    void add(long word, long visitNanos, boolean rewritten) {
        since.put(word, rewritten ? visitNanos : ~visitNanos);
    }

    boolean contains(long word) {
        return !since.isEmpty() && since.containsKey(word);
    }

    /** Takes a word out if it is there, and counts the visits that it has missed. */
    void remove(long word, long nextVisitNanos, long periodNanos) {
        if (contains(word)) {
            rewrites += missedRewrites(since.remove(word), nextVisitNanos, periodNanos);
        }
    }

    /** From one visit to a later one there is a period for each visit: exactly in a sweep, and on average at random. */
    private static double missedRewrites(long lastVisit, long nextVisit, long period) {
        return lastVisit < 0 || nextVisit == Nanos.NEVER ? 0 : (double) (nextVisit - lastVisit) / period - 1;
    }

    /** Returns the rewrites of all the visits that were not made. */
    double rewrites(ScrubSchedule schedule) {
        double all = rewrites;
        if (!since.isEmpty()) {
            for (long word : Saved.sortedKeys(since)) {
                all += missedRewrites(since.get(word), schedule.nextVisitNanos(word), schedule.periodNanos());
            }
        }
        return all;
    }

    void clear() {
        if (!since.isEmpty()) {
            since.clear();
        }
        rewrites = 0;
    }
}
