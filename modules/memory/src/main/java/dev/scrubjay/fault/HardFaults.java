package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cells, rows or columns that read as one level whatever is written, for good or on and off. No scrub cures them. They
 * come as the clock moves: a fault of time 0 is there once the clock has been advanced, if only by 0. Immutable: each
 * option returns a changed copy.
 */
public final class HardFaults implements FaultModel {
    /** How much of the array one fault takes. */
    public enum Extent {
        /** One cell. */
        CELL,
        /** A row of one bank. */
        ROW,
        /** A column of one bank. */
        COLUMN;

        /** Returns how many of these a memory has, spares included. */
        public long countIn(Layout layout) {
            long wordsInLastBank = layout.words() - (layout.banks() - 1) * layout.rowsPerBank() * layout.wordsPerRow();
            return switch (this) {
                case CELL -> layout.cells();
                case ROW -> (layout.words() + layout.wordsPerRow() - 1) / layout.wordsPerRow();
                case COLUMN ->
                    (layout.banks() - 1L) * layout.columns()
                            + Math.min(wordsInLastBank, layout.wordsPerRow()) * layout.cellsPerWord();
            };
        }

        /** Returns a cell of the one with this number, from 0 to {@link #countIn}. */
        Cell cellOf(Layout layout, long number) {
            int cell = (int) (number % layout.cellsPerWord());
            return switch (this) {
                case CELL -> layout.cellOf(number / layout.cellsPerWord(), cell);
                case ROW -> layout.cellOf(number * layout.wordsPerRow(), 0);
                case COLUMN ->
                    layout.cellOf(
                            number / layout.columns() * layout.rowsPerBank() * layout.wordsPerRow()
                                    + number % layout.columns() / layout.cellsPerWord(),
                            cell);
            };
        }

        Defect through(Cell cell, int level) {
            return switch (this) {
                case CELL -> new Defect.StuckCell(cell, level);
                case ROW -> new Defect.StuckRow(cell.bank(), cell.row(), level);
                case COLUMN -> new Defect.StuckColumn(cell.bank(), cell.column(), level);
            };
        }

        long wordsCovered(Layout layout) {
            return switch (this) {
                case CELL -> 1;
                case ROW -> layout.wordsPerRow();
                case COLUMN -> layout.rowsPerBank();
            };
        }
    }

    /** The largest count of faults. */
    public static final int MAX_COUNT = 1 << 20;

    /** The most words that one fault may cover. Each of them is followed by the scrubber. */
    public static final int MAX_WORDS_COVERED = 1 << 22;

    /** At a given place, so many at random, or at random at a rate; with a negative count for the last. */
    record Places(Extent extent, @Nullable Cell given, int count, double perSecond) {}

    /** When faults arrive: from {@code fromNanos}, and a counted one within {@code spreadNanos} of that. */
    record Arrival(long fromNanos, long spreadNanos) {}

    /** Mean times of an intermittent fault; a permanent one is never off. */
    record Duty(long onNanos, long offNanos) {}

    static final int ANY_LEVEL = -1;

    private final Places places;
    private final int level;
    private final Arrival arrival;
    private final Duty duty;

    private HardFaults(Places places, int level, Arrival arrival, Duty duty) {
        this.places = places;
        this.level = level;
        this.arrival = arrival;
        this.duty = duty;
    }

    private static HardFaults of(Places places) {
        return new HardFaults(places, ANY_LEVEL, new Arrival(0, 0), new Duty(1, 0));
    }

    /** Returns one fault, there from time 0: of this cell, or of its row or column. */
    public static HardFaults at(Extent extent, Cell cell) {
        return of(new Places(extent, Objects.requireNonNull(cell), 1, 0));
    }

    /** Returns so many faults at different random places, there from time 0. */
    public static HardFaults exactly(int count, Extent extent) {
        if (count < 0 || count > MAX_COUNT) {
            throw new InputException("a count of hard faults is 0 to " + MAX_COUNT + ", not " + count);
        }
        return of(new Places(extent, null, count, 0));
    }

    /**
     * Returns faults that arrive at random places as a Poisson process, so many in the whole memory in a time. A place
     * fails once: an arrival at one that has failed already is dropped.
     */
    public static HardFaults atRate(double faultsPerMemory, Duration per, Extent extent) {
        if (!(faultsPerMemory >= 0) || Double.isInfinite(faultsPerMemory)) {
            throw new InputException("a rate of hard faults must be zero or positive, not " + faultsPerMemory);
        }
        double seconds = (double) Nanos.positive(per, "the time of a rate") / Nanos.SECOND;
        return of(new Places(extent, null, -1, faultsPerMemory / seconds));
    }

    /** Sets the level that the cells read as. By default each fault draws one, with equal chance. */
    public HardFaults stuckAt(int newLevel) {
        if (newLevel < 0) {
            throw new InputException("a level is 0 or more, not " + newLevel);
        }
        return new HardFaults(places, newLevel, arrival, duty);
    }

    /** Sets when the faults arrive, or from when their rate applies. */
    public HardFaults from(Duration time) {
        long nanos = time.isZero() ? 0 : Nanos.positive(time, "the time of arrival");
        return new HardFaults(places, level, new Arrival(nanos, arrival.spreadNanos), duty);
    }

    /** Lets each placed or counted fault arrive at its own uniform time within a span, which starts at {@link #from}. */
    public HardFaults spreadOver(Duration span) {
        if (places.count < 0) {
            throw new InputException("faults at a rate already arrive at random times");
        }
        return new HardFaults(
                places, level, new Arrival(arrival.fromNanos, Nanos.positive(span, "the span of arrivals")), duty);
    }

    /**
     * Switches each fault on and off, for exponential times with these means. From its arrival on, it is on with
     * probability on / (on + off).
     */
    public HardFaults intermittent(Duration meanOn, Duration meanOff) {
        Duty times = new Duty(Nanos.positive(meanOn, "the time on"), Nanos.positive(meanOff, "the time off"));
        return new HardFaults(places, level, arrival, times);
    }

    /** Counts an event for each word that a fault covers, each time that it comes or goes. */
    @Override
    public double expectedEvents(Layout layout, Duration time) {
        requireFit(layout);
        double span = (double) (time.toNanos() - arrival.fromNanos);
        if (span < 0) {
            return 0;
        }
        double faults;
        double meanLife;
        if (places.count < 0) {
            double sites = (double) places.extent.countIn(layout);
            faults = -sites * StrictMath.expm1(-places.perSecond * span / Nanos.SECOND / sites);
            meanLife = span / 2;
        } else {
            double spread = (double) arrival.spreadNanos;
            faults = span < spread ? places.count * span / spread : places.count;
            meanLife = span - Math.min(span, spread) / 2;
        }
        double switches = duty.offNanos == 0 ? 0 : 2 * meanLife / (double) (duty.onNanos + duty.offNanos);
        return faults * (1 + switches) * (double) places.extent.wordsCovered(layout);
    }

    private void requireFit(Layout layout) {
        if (level >= layout.levels()) {
            throw new InputException("a cell has levels 0 to " + (layout.levels() - 1) + ", not " + level);
        } else if (places.given != null && !layout.contains(places.given)) {
            throw new InputException("there is no cell at " + places.given + " among " + layout);
        } else if (places.count > places.extent.countIn(layout)) {
            throw new InputException("there are only " + places.extent.countIn(layout) + " places for " + places.count
                    + " faults; give fewer");
        } else if (places.extent.wordsCovered(layout) > MAX_WORDS_COVERED) {
            throw new InputException("a column of this memory crosses " + layout.rowsPerBank()
                    + " words, and the limit is " + MAX_WORDS_COVERED + "; give the memory more banks or longer rows");
        }
    }

    @Override
    public FaultProcess start(FaultContext context) {
        requireFit(context.layout());
        return new HardFaultProcess(context, places, level, arrival, duty);
    }
}
