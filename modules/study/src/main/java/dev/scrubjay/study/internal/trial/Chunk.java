package dev.scrubjay.study.internal.trial;

import java.io.Serializable;

/**
 * A run of trials that one worker does in order. Its tally depends on the point and on these fields alone.
 *
 * @param kind what a trial is
 * @param strikes for the rare-event kinds, the stratum: how many strikes meet in the word
 * @param from the first trial's number
 * @param to the number after the last
 * @param followDue for samples, the chance that one whose word gives a DUE is followed up in the whole memory
 * @param followSdc the same for SDC
 * @param wholeMemory for samples, whether they have all the mission's strikes, or only those nearby
 */
public record Chunk(Kind kind, int strikes, long from, long to, double followDue, double followSdc, boolean wholeMemory)
        implements Serializable {
    /** What a trial is. */
    public enum Kind {
        /** A whole mission. */
        DIRECT,
        /** A whole mission at a strike rate that is scaled to measure costs cheaply. */
        COST,
        /** Strikes on one word alone, to find out which strata fail. */
        SURVEY,
        /** A weighted sample of the rare-event estimator. */
        SAMPLE
    }

    public static Chunk plain(Kind kind, long from, long to) {
        return new Chunk(kind, 0, from, to, 1, 1, true);
    }

    public Chunk part(long start, long end) {
        return new Chunk(kind, strikes, start, end, followDue, followSdc, wholeMemory);
    }

    /** Returns the number of trials. */
    public long size() {
        return to - from;
    }
}
