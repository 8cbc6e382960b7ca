package dev.scrubjay.study.internal.rare.fault;

import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The cells of one word since its last write. Marks come naturally, drawn a window of age ahead, except over a span for
 * which a sample has drawn them itself. What is drawn ahead and has not happened yet can be thrown away at any time.
 */
public final class AgeingCells {
    private static final double LEAST_RANK = 1e-40;
    private static final double LOG_OF_RANKS = -StrictMath.log(LEAST_RANK);

    private final AgeingTable table;
    private final RandomStream random;
    private final byte[] written;
    private final int[] counts;
    private final BitSet marked = new BitSet();
    private final PriorityQueue<AgeMark> moves = new PriorityQueue<>(
            Comparator.<AgeMark>comparingLong(mark -> mark.nanos).thenComparingInt(mark -> mark.cell));
    private long writtenNanos;

    /** The age up to which marks are drawn, and the hazard that must build up after it for the next. */
    private long drawnAge;

    private double untilNext;

    /** The span that is open for drawing, and each level's mean marks in it. */
    private long fromAge;

    private long toAge;
    private final double[] means;
    private double mean;

    public AgeingCells(AgeingTable table, int cells, RandomStream random) {
        this.table = table;
        this.random = random;
        written = new byte[cells];
        counts = new int[table.levels];
        means = new double[table.levels];
    }

    /** Starts a life with what the word now stores. */
    public void written(WordMemory memory, long word, long nanos) {
        memory.levels(word, written);
        Arrays.fill(counts, 0);
        for (byte level : written) {
            counts[level]++;
        }
        marked.clear();
        moves.clear();
        writtenNanos = nanos;
        drawnAge = 0;
        untilNext = random.nextExponential();
    }

    /** Passes over up to so many lives of a period in which no cell moves, at the start of one. Returns how many. */
    public long skipLives(long period, long most) {
        double each = total(table.at(period));
        long lives = drawnAge > 0 ? 0 : (long) Math.min((double) most, untilNext / each);
        untilNext -= lives * each;
        writtenNanos += lives * period;
        return lives;
    }

    private double total(double[] hazards) {
        double sum = 0;
        for (int level = 0; level < counts.length; level++) {
            sum += counts[level] * hazards[level];
        }
        return sum;
    }

    /** Returns the time of the next move, which may be any time from a limit on if there is none before it. */
    public long nextNanos(long limit) {
        while (true) {
            long first = moves.isEmpty() ? Nanos.NEVER : moves.element().nanos;
            long wanted = Math.min(first, limit) - writtenNanos;
            if (drawnAge >= wanted || drawnAge >= table.ages[table.ages.length - 1]) {
                return first;
            }
            drawAhead(wanted);
        }
    }

    /** Goes to the first window that has a mark, or to the one that holds an age. */
    private void drawAhead(long wantedAge) {
        double before = total(table.at(drawnAge));
        int found = Arrays.binarySearch(table.ages, wantedAge);
        int last = Math.min(table.ages.length - 1, found >= 0 ? found : -found - 1);
        int window = Math.abs(Arrays.binarySearch(table.ages, drawnAge) + 1);
        for (int high = last; window < high; ) {
            int middle = (window + high) >>> 1;
            if (total(table.hazards[middle]) - before > untilNext) {
                high = middle;
            } else {
                window = middle + 1;
            }
        }
        untilNext -= total(table.hazards[window]) - before;
        if (untilNext < 0) {
            openAges(Math.max(drawnAge, table.ages[window - 1]), table.ages[window]);
            for (long left = 1 + RandomStream.poisson(random, -untilNext); left > 0 && mean > 0; left--) {
                add(draw(drawGroup(), 0));
            }
            untilNext = random.nextExponential();
        }
        drawnAge = table.ages[window];
    }

    /** Leaves a span that starts now to the caller, who draws and adds its marks. Returns their mean number. */
    public double open(long from, long to) {
        moves.removeIf(mark -> {
            marked.set(mark.cell, mark.started);
            return !mark.started;
        });
        openAges(from - writtenNanos, to - writtenNanos);
        drawnAge = toAge;
        untilNext = random.nextExponential();
        return mean;
    }

    /** Takes back a span that was opened and left empty, so that its marks come naturally. */
    public void reopen() {
        drawnAge = fromAge;
    }

    private void openAges(long from, long to) {
        fromAge = from;
        toAge = to;
        double[] before = table.at(from);
        double[] after = table.at(to);
        mean = 0;
        for (int level = 0; level < means.length; level++) {
            means[level] = counts[level] * Math.max(0, after[level] - before[level]);
            mean += means[level];
        }
    }

    /** The groups are the written levels. */
    int groups() {
        return means.length;
    }

    double shareOf(int level) {
        return means[level] / mean;
    }

    int drawGroup() {
        return SoftField.pick(means, mean * random.nextDouble());
    }

    /** Draws a mark on a cell of a level. A share {@code tilt} has a rank that is uniform in its logarithm. */
    AgeMark draw(int level, double tilt) {
        int cell = random.nextInt(written.length);
        while (written[cell] != level) {
            cell = random.nextInt(written.length);
        }
        boolean deep = tilt > 0 && random.nextDouble() < tilt;
        double rank = deep ? StrictMath.exp(-LOG_OF_RANKS * random.nextDouble()) : 1 - random.nextDouble();
        AgeMark mark = new AgeMark(cell, level, table.law.draw(level, fromAge, toAge, rank, random), writtenNanos);
        mark.ratio = 1 / (1 - tilt + tilt / (rank * LOG_OF_RANKS));
        return mark;
    }

    public void add(AgeMark mark) {
        if (!marked.get(mark.cell) && mark.nanos != Nanos.NEVER) {
            marked.set(mark.cell);
            moves.add(mark);
        }
    }

    /** Returns whether the next move is a cell's first. */
    public boolean nextIsFirst() {
        return !moves.element().started;
    }

    /** Makes the next move, as a shift, so that whatever a strike did to the cell stays. */
    public AgeMark move(WordMemory memory, Layout layout, long word) {
        AgeMark mark = moves.remove();
        memory.faults().shiftLevel(layout.cellOf(memory.physicalOf(word), mark.cell), mark.nextLevel - mark.level);
        mark.started = true;
        mark.step(writtenNanos);
        if (mark.nanos != Nanos.NEVER) {
            moves.add(mark);
        }
        return mark;
    }
}
