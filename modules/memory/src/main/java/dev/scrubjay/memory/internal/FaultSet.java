package dev.scrubjay.memory.internal;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The running fault processes of one memory, in the order of their models. */
final class FaultSet {
    private final Machine machine;
    private final List<FaultSlot> slots = new ArrayList<>();
    private FaultProcess[] processes = new FaultProcess[0];
    private boolean watchesWrites;

    FaultSet(Machine machine) {
        this.machine = machine;
    }

    /** Starts the models, giving model i the child {@code firstStream + i} of the seed. */
    void restart(List<FaultModel> models, long seed, int firstStream) {
        if (processes.length != models.size()) {
            processes = new FaultProcess[models.size()];
        }
        watchesWrites = false;
        for (int i = 0; i < processes.length; i++) {
            if (i == slots.size()) {
                slots.add(new FaultSlot(machine));
            }
            slots.get(i).restart(models.get(i), RandomStream.at(seed, firstStream + i));
            FaultProcess process = slots.get(i).process();
            // Storing a reference is not free, even the same one.
            if (!process.equals(processes[i])) {
                processes[i] = process;
            }
            watchesWrites |= process.watchesWrites();
        }
    }

    /** Returns the array itself, which the event loop reads often. */
    FaultProcess[] processes() {
        return processes;
    }

    boolean watchesWrites() {
        return watchesWrites;
    }

    /** Tells of a write, and returns the earliest event of those who were told. */
    long written(long physical, boolean byRefresh) {
        long next = Nanos.NEVER;
        for (FaultProcess process : processes) {
            if (process.watchesWrites()) {
                process.written(physical, byRefresh);
                next = Math.min(next, process.nextNanos());
            }
        }
        return next;
    }

    void fireThoseOfTimeZero() {
        for (FaultProcess process : processes) {
            while (process.nextNanos() == 0) {
                process.fire();
            }
        }
    }

    /** Saves the streams. The processes save themselves. */
    void save(DataOutput out) throws IOException {
        for (FaultSlot slot : slots) {
            out.writeLong(slot.random().state());
        }
    }

    void restore(DataInput in) throws IOException {
        for (FaultSlot slot : slots) {
            slot.random().restart(in.readLong());
        }
    }
}
