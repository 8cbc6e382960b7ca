package dev.scrubjay.study.internal.rare.timeline;

import dev.scrubjay.workload.Access;
import org.jspecify.annotations.Nullable;

/**
 * One kind of thing that happens to a word again and again: its scrub visits, or like accesses of the host.
 *
 * @param access what the host does, or null for scrub visits
 * @param times when
 * @param overwrites whether it replaces the word without looking at it
 * @param endsGap whether it may clear an error, so that faults before and after it need not meet
 * @param endsLife whether it always rewrites the cells, so that nothing soft outlasts it
 */
public record Touches(@Nullable Access access, Times times, boolean overwrites, boolean endsGap, boolean endsLife) {
    /** Returns the times if they are a Poisson process, which a sample can tilt. */
    public @Nullable PoissonTimes poisson() {
        return times instanceof PoissonTimes random ? random : null;
    }

    /** Returns whether these look at the word, at times that no sample tilts. */
    public boolean isFixedRead() {
        return !overwrites && poisson() == null;
    }
}
