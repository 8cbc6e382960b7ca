package dev.scrubjay.recording.internal;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.FaultInjector;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.table.Column;
import dev.scrubjay.memory.internal.spi.table.CsvTable;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.recording.FaultRecording;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The faults of a recording, held in memory so that many trials can replay them. */
public final class RecordedFaults implements FaultModel {

    private static final int MAX_ROWS = 5_000_000;
    private static final Column TIME = Column.required("time_ns");
    private static final Column EVENT = Column.required("event");
    private static final Column STRIKE = Column.required("strike");
    private static final Column BANK = Column.required("bank");
    private static final Column ROW = Column.required("row");
    private static final Column COLUMN = Column.required("column");
    private static final Column FROM = Column.required("from");
    private static final Column TO = Column.required("to");

    /** {@code type: recorded}. */
    public static final class Provider implements FaultProvider {
        public Provider() {}

        @Override
        public String name() {
            return "recorded";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(
                    List.of(Key.text("file", "A file from run --record.").required()));
        }

        @Override
        public List<FaultModel> configure(Settings settings, Scope scope) {
            Path file = settings.file("file");
            RecordedFaults faults = settings.blaming("file", () -> read(file));
            if (faults.ageing) {
                settings.warn(
                        file
                                + " holds drift, which depends on when words are rewritten; it is true only of the policy and workload that it was recorded with");
            }
            return List.of(faults);
        }
    }

    private final Path file;
    private final List<FaultEvent> events;
    private final boolean ageing;
    private final AtomicReference<@Nullable Layout> fitted = new AtomicReference<>();

    private RecordedFaults(Path file, List<FaultEvent> events, boolean ageing) {
        this.file = file;
        this.events = events;
        this.ageing = ageing;
    }

    /** Records a trial. A first row tells if its memory aged, since a study then executes more writes and visits. */
    public static void record(TrialMemory memory, Writer out) {
        memory.addFaultListener(FaultRecording.to(out));
        try {
            out.write(memory.cellsAge() ? "0,ageing,,,,,,\n" : "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static RecordedFaults read(Path file) {
        List<FaultEvent> events = new ArrayList<>();
        boolean ageing = false;
        try (CsvTable table = CsvTable.open(file, TIME, EVENT, STRIKE, BANK, ROW, COLUMN, FROM, TO)) {
            long last = 0;
            while (table.next()) {
                String name = table.text(EVENT).toLowerCase(Locale.ROOT);
                if (table.text(TIME).matches("(?i).*[0-9]e\\+?[0-9]+")) {
                    throw table.error(TIME, "a spreadsheet has rounded this time; use the file as it was recorded");
                }
                long nanos = table.whole(TIME, 0, Nanos.MAX_CLOCK);
                if (nanos < last) {
                    throw table.error(TIME, "this is earlier than the row before; sort the rows by time");
                } else if (events.size() == MAX_ROWS) {
                    throw table.error("a recording has at most " + MAX_ROWS + " rows; record a shorter run");
                }
                last = nanos;
                if (name.equals("ageing")) {
                    ageing = true;
                } else {
                    events.add(event(table, name, nanos));
                }
            }
        }
        return new RecordedFaults(file, events, ageing);
    }

    private static FaultEvent event(CsvTable table, String name, long nanos) {
        if (!Set.of("upset", "stick", "release").contains(name)) {
            throw table.error(EVENT, "'" + Units.brief(name) + "' is not an event; use upset, stick or release");
        }
        boolean allRows = !name.equals("upset") && table.text(ROW).equalsIgnoreCase("all");
        boolean allColumns =
                !name.equals("upset") && !allRows && table.text(COLUMN).equalsIgnoreCase("all");
        Cell cell = new Cell(
                (int) table.whole(BANK, 0, Integer.MAX_VALUE),
                allRows ? 0 : table.whole(ROW, 0, Layout.MAX_WORDS),
                allColumns ? 0 : (int) table.whole(COLUMN, 0, Integer.MAX_VALUE));
        int to = (int) table.whole(TO, 0, 15);
        if (name.equals("upset")) {
            return new FaultEvent.Upset(
                    nanos, table.whole(STRIKE, 0, Long.MAX_VALUE), cell, (int) table.whole(FROM, 0, 15), to);
        }
        Defect defect = allRows
                ? new Defect.StuckColumn(cell.bank(), cell.column(), to)
                : allColumns ? new Defect.StuckRow(cell.bank(), cell.row(), to) : new Defect.StuckCell(cell, to);
        return new FaultEvent.DefectChange(nanos, defect, name.equals("stick"));
    }

    @Override
    public double expectedEvents(Layout layout, Duration time) {
        return events.size();
    }

    @Override
    public FaultProcess start(FaultContext context) {
        if (!context.layout().equals(fitted.get())) {
            events.forEach(event -> requireFit(event, context.layout()));
            fitted.set(context.layout());
        }
        return new Replay(context.faults(), context.layout().bitsPerCell() == 1);
    }

    private void requireFit(FaultEvent event, Layout layout) {
        Defect place = event instanceof FaultEvent.Upset upset
                ? new Defect.StuckCell(upset.cell(), Math.max(upset.fromLevel(), upset.toLevel()))
                : ((FaultEvent.DefectChange) event).defect();
        Cell cell = place instanceof Defect.StuckRow row
                ? new Cell(row.bank(), row.row(), 0)
                : place instanceof Defect.StuckColumn column
                        ? new Cell(column.bank(), 0, column.column())
                        : ((Defect.StuckCell) place).cell();
        if (!layout.contains(cell) || place.level() >= layout.levels()) {
            throw new InputException(file + ": the fault at " + event.timeNanos() + " ns (" + cell + ", level "
                    + place.level() + ") does not fit " + layout + "; replay it on the memory that it was recorded on");
        }
    }

    private final class Replay implements FaultProcess {
        private final FaultInjector faults;
        private final boolean flips;
        private int next;

        Replay(FaultInjector faults, boolean flips) {
            this.faults = faults;
            this.flips = flips;
        }

        @Override
        public long nextNanos() {
            return next < events.size() ? events.get(next).timeNanos() : NEVER;
        }

        @Override
        public void fire() {
            FaultEvent event = events.get(next++);
            if (event instanceof FaultEvent.DefectChange change) {
                if (change.present()) {
                    faults.addDefect(change.defect());
                } else {
                    faults.removeDefect(change.defect());
                }
            } else if (event instanceof FaultEvent.Upset upset && upset.strike() > 0) {
                strike(upset);
            } else if (event instanceof FaultEvent.Upset upset) {
                int move = upset.toLevel() - upset.fromLevel();
                faults.shiftLevel(upset.cell(), flips && move != 0 ? 1 - 2 * faults.level(upset.cell()) : move);
            }
        }

        /** Lands the rows of one strike together, so that it counts as one. */
        private void strike(FaultEvent.Upset first) {
            Map<Cell, Integer> moves = new LinkedHashMap<>(Map.of(first.cell(), first.toLevel() - first.fromLevel()));
            while (next < events.size()
                    && events.get(next) instanceof FaultEvent.Upset more
                    && belongsWith(first, more)
                    && moves.size() < Footprint.MAX_CELLS
                    && !moves.containsKey(more.cell())) {
                moves.put(more.cell(), more.toLevel() - more.fromLevel());
                next++;
            }
            Cell origin = first.cell();
            faults.strike(
                    origin,
                    Footprint.of(
                            moves.keySet().stream()
                                    .mapToInt(cell -> (int) (cell.row() - origin.row()))
                                    .toArray(),
                            moves.keySet().stream()
                                    .mapToInt(cell -> cell.column() - origin.column())
                                    .toArray()),
                    moves.values().stream().mapToInt(move -> move).toArray());
        }

        private boolean belongsWith(FaultEvent.Upset first, FaultEvent.Upset more) {
            long apart = Math.max(
                    Math.abs(more.cell().row() - first.cell().row()),
                    Math.abs(more.cell().column() - first.cell().column()));
            return more.strike() == first.strike()
                    && more.timeNanos() == first.timeNanos()
                    && more.cell().bank() == first.cell().bank()
                    && apart <= Footprint.MAX_CELLS;
        }

        @Override
        public boolean watchesWrites() {
            return ageing;
        }

        @Override
        public String identity() {
            return "recorded " + events.size() + " faults, time sum "
                    + events.stream().mapToLong(FaultEvent::timeNanos).sum();
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeInt(next);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            next = in.readInt();
        }
    }
}
