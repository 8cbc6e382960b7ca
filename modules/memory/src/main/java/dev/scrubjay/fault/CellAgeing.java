package dev.scrubjay.fault;

import java.util.random.RandomGenerator;

/**
 * How a cell moves away from the level that was written, as the time since the write grows. Cells age independently of
 * each other, and afresh after every write. Immutable.
 */
public interface CellAgeing {
    /** The moves of one cell after one write, in order of age. */
    interface Path {
        /** Returns the age of the next move, or {@link FaultProcess#NEVER}. */
        long nextAgeNanos();

        /** Makes that move, and returns the level that the cell then reads as. */
        int move();
    }

    /** Returns the probability that a cell written at a level has moved by an age, even if it came back. At 0 it is 0. */
    double movedProbability(int level, long ageNanos);

    /**
     * Draws the path of a cell, given that it first moves after one age and no later than another.
     *
     * @param rank above 0 and up to 1. A uniform rank gives such cells as they come, and a lower one must give a more
     *     extreme cell, which lets a study seek out the rare cells that jump several levels
     */
    Path draw(int level, long afterAgeNanos, long byAgeNanos, double rank, RandomGenerator random);
}
