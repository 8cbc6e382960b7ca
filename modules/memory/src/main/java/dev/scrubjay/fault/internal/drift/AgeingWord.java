package dev.scrubjay.fault.internal.drift;

import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.internal.drift.law.DriftCurves;
import dev.scrubjay.fault.internal.drift.law.DriftStages;
import dev.scrubjay.fault.internal.drift.law.Normal;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/** One word since its last write. It sleeps, knowing only its least hazard, until a cell could cross. */
final class AgeingWord {
    final long word;
    private final long writtenNanos;

    /** The least hazard of the word's cells: see {@link DriftStages}. */
    private final double hazard;

    /** When the word next needs attention. */
    long dueNanos;

    /** Whether a cell has crossed, so that the scrubber knows of the word and makes its visits. */
    boolean moved;

    private double[] z = {};
    private byte[] written = {};
    private byte[] reads = {};

    AgeingWord(long word, long writtenNanos, double hazard, long safeAge) {
        this.word = word;
        this.writtenNanos = writtenNanos;
        this.hazard = hazard;
        dueNanos = timeAt(safeAge);
    }

    private long timeAt(long age) {
        return age > Nanos.MAX_CLOCK - writtenNanos ? Nanos.NEVER : writtenNanos + age;
    }

    /** Moves the cells that have crossed by now, and finds the next crossing. */
    void advance(FaultContext context, DriftCurves curves) {
        if (z.length == 0) {
            wake(context);
        }
        long age = context.nowNanos() - writtenNanos;
        long soonest = Nanos.NEVER;
        for (int cell = 0; cell < z.length; cell++) {
            int level = reads[cell];
            DriftCurves.Crossing next = curves.next(written[cell], z[cell], level, age);
            while (next.ageNanos() <= age) {
                level += next.step();
                next = curves.next(written[cell], z[cell], level, age);
            }
            if (level != reads[cell]) {
                // A shift, so that whatever a strike did to the cell stays.
                context.faults().shiftLevel(context.layout().cellOf(word, cell), level - reads[cell]);
                reads[cell] = (byte) level;
                moved = true;
            }
            soonest = Math.min(soonest, next.ageNanos());
        }
        dueNanos = timeAt(soonest);
    }

    /** Gives one cell the least hazard and, as exponentials have no memory, each other that plus a new draw. */
    private void wake(FaultContext context) {
        RandomGenerator random = context.random();
        int cells = context.layout().cellsPerWord();
        allocate(cells);
        int extreme = random.nextInt(cells);
        for (int cell = 0; cell < cells; cell++) {
            double own = cell == extreme ? hazard : hazard + random.nextExponential();
            double tail = Math.max(Double.MIN_NORMAL, -StrictMath.expm1(-own) / 2);
            z[cell] = (random.nextBoolean() ? 1 : -1) * Normal.withAbove(tail);
            written[cell] = (byte) context.faults().level(context.layout().cellOf(word, cell));
            reads[cell] = written[cell];
        }
    }

    private void allocate(int cells) {
        z = new double[cells];
        written = new byte[cells];
        reads = new byte[cells];
    }

    void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {word, writtenNanos});
        out.writeDouble(hazard);
        out.writeLong(dueNanos);
        out.writeBoolean(moved);
        out.writeShort(z.length);
        for (double value : z) {
            out.writeDouble(value);
        }
        out.write(written);
        out.write(reads);
    }

    static AgeingWord restore(DataInput in) throws IOException {
        AgeingWord ageing = new AgeingWord(in.readLong(), in.readLong(), in.readDouble(), 0);
        ageing.dueNanos = in.readLong();
        ageing.moved = in.readBoolean();
        ageing.allocate(in.readUnsignedShort());
        for (int cell = 0; cell < ageing.z.length; cell++) {
            ageing.z[cell] = in.readDouble();
        }
        in.readFully(ageing.written);
        in.readFully(ageing.reads);
        return ageing;
    }
}
