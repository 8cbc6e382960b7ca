package dev.scrubjay.scrub;

import java.util.random.RandomGenerator;

/** What a memory tells its scrub schedule. Scrubjay implements this interface and may add methods to it. */
public interface ScrubContext {
    /** Returns the number of words to visit, addressed from 0. */
    long words();

    /** Returns the simulated time. */
    long nowNanos();

    /** Returns the schedule's own seeded stream, which snapshots keep. */
    RandomGenerator random();

    /** Returns the number of the schedule's visits that the memory really made. */
    long visitsMade();

    /** Returns the time, summed over words, during which the memory was not waiting for a visit to the word. */
    double skippedWordNanos();

    /** Returns how long a visit to a clean word keeps the memory busy. */
    long visitNanos();

    /** Returns how long the host's accesses have kept the memory busy so far. */
    long hostBusyNanos();

    /** Returns the further share of time taken by a study's synthetic traffic, which is counted and not executed. */
    double steadyHostShare();

    /** Says that visit times have changed, so that the memory asks for them again once this call has returned. */
    void reschedule();
}
