package dev.scrubjay.study.internal.rare.fault;

import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import dev.scrubjay.study.internal.rare.timeline.Timeline;
import java.util.Arrays;

/**
 * The cells of one word since its last write. They take marks naturally, except over a span for which a sample draws the
 * marks itself: a Poisson number of them, each on a cell of one level, its group.
 */
public abstract sealed class AgeingCells permits DriftingCells, NoisyCells {
    /** How cells age, in a form that all the samples of a point share. */
    public interface Law {
        AgeingCells newCells(int cells, RandomStream random);

        /** Returns about the mean marks by an age of a cell of each level, in an array that must not be changed. */
        double[] hazardsAt(long age);
    }

    final RandomStream random;

    /** The level that was written to each cell, when, and how many cells have each level. */
    final byte[] written;

    long writtenNanos;
    final int[] counts;

    /** The mean marks of each group in the span that is open, and their sum. */
    final double[] means;

    double mean;

    /** The work done besides moves, where an access to a short word is 1. */
    double work;

    AgeingCells(int cells, int levels, RandomStream random) {
        this.random = random;
        written = new byte[cells];
        counts = new int[levels];
        means = new double[levels];
    }

    /** Takes up the touches of the word that is followed next. */
    public void follow(Timeline timeline) {}

    /** Starts a life with what the word now stores. */
    public final void written(WordMemory memory, long word, long nanos) {
        memory.levels(word, written);
        Arrays.fill(counts, 0);
        for (byte level : written) {
            counts[level]++;
        }
        writtenNanos = nanos;
        beginLife();
    }

    abstract void beginLife();

    /** Passes over up to so many lives of a period in which no cell moves, at the start of one. Returns how many. */
    public abstract long skipLives(long period, long most);

    /** Returns the time of the next move, which may be any time from a limit on if there is none before it. */
    public abstract long nextNanos(long limit);

    /** Leaves a span that starts now to the caller, who draws and adds its marks. Returns their mean number. */
    public abstract double open(long from, long to);

    /** Takes back a span that was opened and left empty, so that its marks come naturally. */
    public abstract void reopen();

    /** Names the time of the read that is to fail, so that some marks before it can favour the cells that it will misread. */
    public void aimAt(long nanos, int marks) {}

    /**
     * Returns the probability of each number of repeats in the gap that is open. Those are marks on cells that have had
     * one before, and they are besides the Poisson ones. The caller then chooses a number, and adds that many.
     *
     * @param wanted about the most that it may choose
     */
    public double[] repeats(int wanted) {
        return new double[] {1};
    }

    public void addRepeats(int count) {}

    final int groups() {
        return means.length;
    }

    final double shareOf(int group) {
        return means[group] / mean;
    }

    final int drawGroup() {
        return SoftField.pick(means, mean * random.nextDouble());
    }

    /** Draws a mark of a group. A share {@code tilt} of them seeks out the cells that jump several levels. */
    abstract AgeMark draw(int group, double tilt);

    public abstract void add(AgeMark mark);

    /** Returns whether the next move is that of a mark, and not one that follows from an earlier mark. */
    public abstract boolean nextIsFirst();

    /** Makes the next move. */
    public abstract AgeMark move(WordMemory memory, Layout layout, long word);

    /** A move is a shift, so that whatever a strike did to the cell stays. */
    static void shift(WordMemory memory, Layout layout, long word, AgeMark mark) {
        memory.faults().shiftLevel(layout.cellOf(memory.physicalOf(word), mark.cell), mark.nextLevel - mark.level);
    }

    /** Returns the work since this was last called. */
    public final double takeWork() {
        double done = work;
        work = 0;
        return done;
    }
}
