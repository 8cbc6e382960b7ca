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
 * Cells that move as they age. Marks come naturally, drawn a window of age ahead, except over a span for
 * which a sample has drawn them itself. What is drawn ahead and has not happened yet can be thrown away at any time.
 */
final class DriftingCells extends AgeingCells {
    private static final double LEAST_RANK = 1e-40;
    private static final double LOG_OF_RANKS = -StrictMath.log(LEAST_RANK);

    /** A long word mostly fails with a few jumps among its errors, if those are no rarer than this. They get a share too. */
    private static final double NEAR_RANK = 3e-4;

    private static final double LOG_OF_NEAR_RANKS = -StrictMath.log(NEAR_RANK);
    private static final double NEAR_SHARE = 0.2;

    private final AgeingTable table;
    private final BitSet marked = new BitSet();
    private final PriorityQueue<AgeMark> moves = new PriorityQueue<>(
            Comparator.<AgeMark>comparingLong(mark -> mark.nanos).thenComparingInt(mark -> mark.cell));

    /** The age up to which marks are drawn, and the hazard that must build up after it for the next. */
    private long drawnAge;

    private double untilNext;

    /** The span that is open for drawing. */
    private long fromAge;

    private long toAge;

    /** The levels that were tried for jumps in that span, and those that showed one. */
    private final BitSet tried = new BitSet();

    private final BitSet jumping = new BitSet();

    DriftingCells(AgeingTable table, int cells, RandomStream random) {
        super(cells, table.levels, random);
        this.table = table;
    }

    @Override
    void beginLife() {
        marked.clear();
        moves.clear();
        drawnAge = 0;
        untilNext = random.nextExponential();
    }

    @Override
    public long skipLives(long period, long most) {
        double each = total(table.hazardsAt(period));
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

    @Override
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
        double before = total(table.hazardsAt(drawnAge));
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

    @Override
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

    @Override
    public void reopen() {
        drawnAge = fromAge;
    }

    private void openAges(long from, long to) {
        fromAge = from;
        toAge = to;
        tried.clear();
        double[] before = table.hazardsAt(from);
        double[] after = table.hazardsAt(to);
        mean = 0;
        for (int level = 0; level < means.length; level++) {
            means[level] = counts[level] * Math.max(0, after[level] - before[level]);
            mean += means[level];
        }
    }

    /** A share {@code tilt} has a rank that is uniform in its logarithm. */
    @Override
    AgeMark draw(int level, double tilt) {
        int cell = random.nextInt(written.length);
        while (written[cell] != level) {
            cell = random.nextInt(written.length);
        }
        double near = tilt > 0 && jumpsNearby(level) ? NEAR_SHARE : 0;
        double way = tilt > 0 ? random.nextDouble() : 1;
        double rank = way < tilt + near
                ? StrictMath.exp(-(way < tilt ? LOG_OF_RANKS : LOG_OF_NEAR_RANKS) * random.nextDouble())
                : 1 - random.nextDouble();
        PreviewedPath path = new PreviewedPath(table.law.draw(level, fromAge, toAge, rank, random), toAge);
        AgeMark mark = new AgeMark(cell, level, path, writtenNanos);
        mark.levelAtEnd = marked.get(cell) ? level : path.lastLevel(level);
        mark.ratio = 1
                / (1 - tilt - near + (tilt / LOG_OF_RANKS + (rank >= NEAR_RANK ? near / LOG_OF_NEAR_RANKS : 0)) / rank);
        return mark;
    }

    /** Tries a few cells of a level at the near rank, since each goes either way. */
    private boolean jumpsNearby(int level) {
        if (!tried.get(level)) {
            tried.set(level);
            jumping.clear(level);
            for (int i = 0; i < 3 && !jumping.get(level); i++) {
                PreviewedPath path = new PreviewedPath(table.law.draw(level, fromAge, toAge, NEAR_RANK, random), toAge);
                jumping.set(level, Math.abs(path.lastLevel(level) - level) > 1);
            }
        }
        return jumping.get(level);
    }

    @Override
    public void add(AgeMark mark) {
        if (!marked.get(mark.cell) && mark.nanos != Nanos.NEVER) {
            marked.set(mark.cell);
            moves.add(mark);
        }
    }

    @Override
    public boolean nextIsFirst() {
        return !moves.element().started;
    }

    @Override
    public AgeMark move(WordMemory memory, Layout layout, long word) {
        AgeMark mark = moves.remove();
        shift(memory, layout, word, mark);
        mark.started = true;
        mark.step(writtenNanos);
        if (mark.nanos != Nanos.NEVER) {
            moves.add(mark);
        }
        return mark;
    }
}
