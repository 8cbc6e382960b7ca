package dev.scrubjay.scrub;

import dev.scrubjay.code.Status;
import java.time.Duration;
import java.util.Optional;

/** The host's handle on a memory's scrubber. Scrubjay implements this interface and may add methods to it. */
public interface Scrubber {
    /** Visits a range of words now, in order, apart from the policy's schedule. Returns the worst verdict. */
    Status scrubNow(long firstWord, long count);

    /** Does the reading half of a visit. Accesses by the host may follow before {@link #finishVisit()}. */
    Status beginVisit(long word);

    /** Does the write-back of the open visit, if there is one. Any other visit finishes the open one first. */
    void finishVisit();

    /** Returns the present mean time between two visits to one word, unless nothing is being visited. */
    Optional<Duration> period();

    /**
     * Changes the period from now on. A patrol goes on from where it is.
     *
     * @throws UnsupportedOperationException if the policy has no period, or refreshes a memory that drifts
     */
    void setPeriod(Duration period);
}
