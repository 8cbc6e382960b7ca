package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.hard.HardFaultProcess;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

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

        /** Returns the defect of this extent that covers a cell. */
        public Defect through(Cell cell, int level) {
            return switch (this) {
                case CELL -> new Defect.StuckCell(cell, level);
                case ROW -> new Defect.StuckRow(cell.bank(), cell.row(), level);
                case COLUMN -> new Defect.StuckColumn(cell.bank(), cell.column(), level);
            };
        }

        /** Returns the most words that one of these covers. */
        public long wordsCovered(Layout layout) {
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

    private final DefectLaw law;

    private HardFaults(DefectLaw law) {
        this.law = law;
    }

    private static HardFaults of(Extent extent, Optional<Cell> place, int count, double perSecond) {
        return new HardFaults(new DefectLaw(extent, place, count, perSecond, DefectLaw.ANY_LEVEL, 0, 0, 1, 0));
    }

    private HardFaults with(int level, long fromNanos, long spreadNanos, long onNanos, long offNanos) {
        return new HardFaults(new DefectLaw(
                law.extent(),
                law.place(),
                law.count(),
                law.perSecond(),
                level,
                fromNanos,
                spreadNanos,
                onNanos,
                offNanos));
    }

    /** Returns one fault, there from time 0: of this cell, or of its row or column. */
    public static HardFaults at(Extent extent, Cell cell) {
        return of(extent, Optional.of(cell), 1, 0);
    }

    /** Returns so many faults at different random places, there from time 0. */
    public static HardFaults exactly(int count, Extent extent) {
        if (count < 0 || count > MAX_COUNT) {
            throw new InputException("a count of hard faults is 0 to " + MAX_COUNT + ", not " + count);
        }
        return of(extent, Optional.empty(), count, 0);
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
        return of(extent, Optional.empty(), DefectLaw.AT_A_RATE, faultsPerMemory / seconds);
    }

    /** Sets the level that the cells read as. By default each fault draws one, with equal chance. */
    public HardFaults stuckAt(int newLevel) {
        if (newLevel < 0) {
            throw new InputException("a level is 0 or more, not " + newLevel);
        }
        return with(newLevel, law.fromNanos(), law.spreadNanos(), law.onNanos(), law.offNanos());
    }

    /** Sets when the faults arrive, or from when their rate applies. */
    public HardFaults from(Duration time) {
        long nanos = time.isZero() ? 0 : Nanos.positive(time, "the time of arrival");
        return with(law.level(), nanos, law.spreadNanos(), law.onNanos(), law.offNanos());
    }

    /** Lets each placed or counted fault arrive at its own uniform time within a span, which starts at {@link #from}. */
    public HardFaults spreadOver(Duration span) {
        if (law.count() < 0) {
            throw new InputException("faults at a rate already arrive at random times");
        }
        long nanos = Nanos.positive(span, "the span of arrivals");
        return with(law.level(), law.fromNanos(), nanos, law.onNanos(), law.offNanos());
    }

    /**
     * Switches each fault on and off, for exponential times with these means. From its arrival on, it is on with
     * probability on / (on + off).
     */
    public HardFaults intermittent(Duration meanOn, Duration meanOff) {
        long on = Nanos.positive(meanOn, "the time on");
        return with(law.level(), law.fromNanos(), law.spreadNanos(), on, Nanos.positive(meanOff, "the time off"));
    }

    /** Counts an event for each word that a fault covers, each time that it comes or goes. */
    @Override
    public double expectedEvents(Layout layout, Duration time) {
        requireFit(layout);
        double span = (double) (Nanos.of(time) - law.fromNanos());
        if (span < 0) {
            return 0;
        }
        double faults;
        double meanLife;
        if (law.count() < 0) {
            double sites = (double) law.extent().countIn(layout);
            faults = -sites * StrictMath.expm1(-law.perSecond() * span / Nanos.SECOND / sites);
            meanLife = span / 2;
        } else {
            double spread = (double) law.spreadNanos();
            faults = span < spread ? law.count() * span / spread : law.count();
            meanLife = span - Math.min(span, spread) / 2;
        }
        double switches = law.offNanos() == 0 ? 0 : 2 * meanLife / (double) (law.onNanos() + law.offNanos());
        return faults * (1 + switches) * (double) law.extent().wordsCovered(layout);
    }

    private void requireFit(Layout layout) {
        if (law.level() >= layout.levels()) {
            throw new InputException("a cell has levels 0 to " + (layout.levels() - 1) + ", not " + law.level());
        } else if (law.place().isPresent() && !layout.contains(law.place().get())) {
            throw new InputException("there is no cell at " + law.place().get() + " among " + layout);
        } else if (law.count() > law.extent().countIn(layout)) {
            throw new InputException("there are only " + law.extent().countIn(layout) + " places for " + law.count()
                    + " faults; give fewer");
        } else if (law.extent().wordsCovered(layout) > MAX_WORDS_COVERED) {
            throw new InputException("a column of this memory crosses " + layout.rowsPerBank()
                    + " words, and the limit is " + MAX_WORDS_COVERED + "; give the memory more banks or longer rows");
        }
    }

    @Override
    public Optional<List<DefectLaw>> asDefects(Layout layout) {
        return Optional.of(List.of(law));
    }

    @Override
    public FaultProcess start(FaultContext context) {
        requireFit(context.layout());
        return new HardFaultProcess(context, law);
    }
}
