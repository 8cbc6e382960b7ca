package dev.scrubjay.fault.internal.hard;

import com.carrotsearch.hppc.LongHashSet;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.DefectLaw;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;

/** Hard faults arriving in one memory, and switching on and off. */
public final class HardFaultProcess implements FaultProcess {
    /** The next change of an intermittent fault. */
    private record Switch(long nanos, long place, int level, boolean toOn) {}

    private static final Comparator<Switch> ORDER =
            Comparator.comparingLong(Switch::nanos).thenComparingLong(Switch::place);

    private final FaultContext context;
    private final RandomGenerator random;
    private final DefectLaw law;
    private final long sites;
    private final LongHashSet failed = new LongHashSet();
    private final PriorityQueue<Switch> switches = new PriorityQueue<>(ORDER);

    /** The time of the next arrival, counted from the first moment and not yet rounded. */
    private double elapsed;

    private long nextArrival;

    public HardFaultProcess(FaultContext context, DefectLaw law) {
        this.context = context;
        this.random = context.random();
        this.law = law;
        sites = law.extent().countIn(context.layout());
        drawArrival();
    }

    private void drawArrival() {
        long left = (law.count() < 0 ? sites : law.count()) - failed.size();
        if (left == 0 || (law.count() < 0 && law.perSecond() == 0)) {
            nextArrival = NEVER;
            return;
        } else if (law.count() < 0) {
            elapsed += random.nextExponential() * Nanos.SECOND / law.perSecond() * (double) sites / (double) left;
        } else if (law.spreadNanos() > 0) {
            // The least of n uniform values on what remains takes the share 1 - exp(-E/n) of it.
            elapsed -= ((double) law.spreadNanos() - elapsed)
                    * StrictMath.expm1(-random.nextExponential() / (double) left);
        }
        nextArrival = elapsed == 0 ? law.fromNanos() : Nanos.after(law.fromNanos(), elapsed);
    }

    @Override
    public long nextNanos() {
        return switches.isEmpty() ? nextArrival : Math.min(nextArrival, switches.element().nanos);
    }

    @Override
    public void fire() {
        if (nextArrival <= context.nowNanos()) {
            arrive();
            drawArrival();
            return;
        }
        Switch due = switches.remove();
        if (!due.toOn) {
            context.faults().removeDefect(defect(due.place, due.level));
        }
        enter(due.place, due.level, due.toOn);
    }

    private void arrive() {
        long place = law.place().isPresent() ? 0 : random.nextLong(sites);
        while (!failed.add(place)) {
            place = random.nextLong(sites);
        }
        int stuck = law.level() == DefectLaw.ANY_LEVEL
                ? random.nextInt(context.layout().levels())
                : law.level();
        boolean on = law.offNanos() == 0 || random.nextLong(law.onNanos() + law.offNanos()) < law.onNanos();
        enter(place, stuck, on);
    }

    private void enter(long place, int stuck, boolean on) {
        if (on) {
            context.faults().addDefect(defect(place, stuck));
        }
        if (law.offNanos() > 0) {
            double stay = random.nextExponential() * (double) (on ? law.onNanos() : law.offNanos());
            switches.add(new Switch(Nanos.after(context.nowNanos(), stay), place, stuck, !on));
        }
    }

    private Defect defect(long place, int stuck) {
        return law.extent().through(law.place().orElseGet(() -> cellOf(place)), stuck);
    }

    /** Returns a cell of the site with this number. */
    private Cell cellOf(long site) {
        Layout layout = context.layout();
        int cell = (int) (site % layout.cellsPerWord());
        return switch (law.extent()) {
            case CELL -> layout.cellOf(site / layout.cellsPerWord(), cell);
            case ROW -> layout.cellOf(site * layout.wordsPerRow(), 0);
            case COLUMN ->
                layout.cellOf(
                        site / layout.columns() * layout.rowsPerBank() * layout.wordsPerRow()
                                + site % layout.columns() / layout.cellsPerWord(),
                        cell);
        };
    }

    @Override
    public String identity() {
        String where = law.place().isPresent()
                ? "at " + law.place().get()
                : law.count() < 0 ? Saved.number(law.perSecond()) + " /s" : "x" + law.count();
        return "stuck " + law.extent().name() + " " + where + ", level "
                + (law.level() == DefectLaw.ANY_LEVEL ? "any" : String.valueOf(law.level())) + ", from "
                + law.fromNanos()
                + " over " + law.spreadNanos() + " ns, on:off " + law.onNanos() + ":" + law.offNanos();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(elapsed);
        out.writeLong(nextArrival);
        Saved.write(out, failed);
        out.writeInt(switches.size());
        for (Switch change : switches.stream().sorted(ORDER).toList()) {
            Saved.write(out, new long[] {change.nanos, change.place});
            out.writeInt(change.level);
            out.writeBoolean(change.toOn);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        elapsed = in.readDouble();
        nextArrival = in.readLong();
        Saved.read(in, failed);
        switches.clear();
        for (int left = in.readInt(); left > 0; left--) {
            switches.add(new Switch(in.readLong(), in.readLong(), in.readInt(), in.readBoolean()));
        }
    }
}
