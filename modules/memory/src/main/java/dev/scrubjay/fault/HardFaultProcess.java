package dev.scrubjay.fault;

import com.carrotsearch.hppc.LongHashSet;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;

/** Hard faults arriving in one memory, and switching on and off. */
final class HardFaultProcess implements FaultProcess {
    /** The next change of an intermittent fault. */
    private record Switch(long nanos, long place, int level, boolean toOn) {}

    private static final Comparator<Switch> ORDER =
            Comparator.comparingLong(Switch::nanos).thenComparingLong(Switch::place);

    private final FaultContext context;
    private final RandomGenerator random;
    private final HardFaults.Places places;
    private final int level;
    private final HardFaults.Arrival arrival;
    private final HardFaults.Duty duty;
    private final long sites;
    private final LongHashSet failed = new LongHashSet();
    private final PriorityQueue<Switch> switches = new PriorityQueue<>(ORDER);

    /** The time of the next arrival, counted from the first moment and not yet rounded. */
    private double elapsed;

    private long nextArrival;

    HardFaultProcess(
            FaultContext context,
            HardFaults.Places places,
            int level,
            HardFaults.Arrival arrival,
            HardFaults.Duty duty) {
        this.context = context;
        this.random = context.random();
        this.places = places;
        this.level = level;
        this.arrival = arrival;
        this.duty = duty;
        sites = places.extent().countIn(context.layout());
        drawArrival();
    }

    private void drawArrival() {
        long left = (places.count() < 0 ? sites : places.count()) - failed.size();
        if (left == 0 || (places.count() < 0 && places.perSecond() == 0)) {
            nextArrival = NEVER;
            return;
        } else if (places.count() < 0) {
            elapsed += random.nextExponential() * Nanos.SECOND / places.perSecond() * (double) sites / (double) left;
        } else if (arrival.spreadNanos() > 0) {
            // The least of n uniform values on what remains takes the share 1 - exp(-E/n) of it.
            elapsed -= ((double) arrival.spreadNanos() - elapsed)
                    * StrictMath.expm1(-random.nextExponential() / (double) left);
        }
        nextArrival = elapsed == 0 ? arrival.fromNanos() : Nanos.after(arrival.fromNanos(), elapsed);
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
        long place = places.given() != null ? 0 : random.nextLong(sites);
        while (!failed.add(place)) {
            place = random.nextLong(sites);
        }
        int stuck =
                level == HardFaults.ANY_LEVEL ? random.nextInt(context.layout().levels()) : level;
        boolean on = duty.offNanos() == 0 || random.nextLong(duty.onNanos() + duty.offNanos()) < duty.onNanos();
        enter(place, stuck, on);
    }

    private void enter(long place, int stuck, boolean on) {
        if (on) {
            context.faults().addDefect(defect(place, stuck));
        }
        if (duty.offNanos() > 0) {
            double stay = random.nextExponential() * (double) (on ? duty.onNanos() : duty.offNanos());
            switches.add(new Switch(Nanos.after(context.nowNanos(), stay), place, stuck, !on));
        }
    }

    private Defect defect(long place, int stuck) {
        Cell given = places.given();
        return places.extent().through(given != null ? given : places.extent().cellOf(context.layout(), place), stuck);
    }

    @Override
    public String identity() {
        String where = places.given() != null
                ? "at " + places.given()
                : places.count() < 0 ? Saved.number(places.perSecond()) + " /s" : "x" + places.count();
        return "stuck " + places.extent().name() + " " + where + ", level "
                + (level == HardFaults.ANY_LEVEL ? "any" : String.valueOf(level)) + ", from " + arrival.fromNanos()
                + " over " + arrival.spreadNanos() + " ns, on:off " + duty.onNanos() + ":" + duty.offNanos();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(elapsed);
        out.writeLong(nextArrival);
        SavedSets.write(out, failed);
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
        SavedSets.read(in, failed);
        switches.clear();
        for (int left = in.readInt(); left > 0; left--) {
            switches.add(new Switch(in.readLong(), in.readLong(), in.readInt(), in.readBoolean()));
        }
    }
}
