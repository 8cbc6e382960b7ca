package dev.scrubjay.memory.internal;

import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultInjector;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.time.Rewindable;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.scrub.internal.Sweep;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One fault model's process, and its view of the machine. */
final class FaultSlot implements FaultContext {
    private final Machine machine;
    private final RandomStream random = new RandomStream(0);
    private @Nullable Sweep refresh;
    private @Nullable FaultModel model;
    private @Nullable FaultProcess process;

    FaultSlot(Machine machine) {
        this.machine = machine;
    }

    @SuppressWarnings("ReferenceEquality")
    void restart(FaultModel newModel, long seed) {
        random.restart(seed);
        // A model that wraps strikes may start them differently each time.
        if (newModel == model && newModel instanceof Strikes && process instanceof Rewindable same) {
            same.rewind();
        } else {
            process = newModel.start(this);
            model = newModel;
        }
    }

    FaultProcess process() {
        return Objects.requireNonNull(process);
    }

    @Override
    public Layout layout() {
        return machine.blueprint().layout();
    }

    @Override
    public long nowNanos() {
        return machine.nowNanos();
    }

    @Override
    public RandomStream random() {
        return random;
    }

    @Override
    public FaultInjector faults() {
        return machine.injector();
    }

    @Override
    public long refreshPeriodNanos() {
        ScrubSchedule schedule = machine.scrubber().schedule();
        return schedule.refreshes() ? schedule.periodNanos() : 0;
    }

    @Override
    public long nextRefreshNanos(long physicalWord, long afterNanos) {
        long period = refreshPeriodNanos();
        long word = machine.cells().addressOf(physicalWord);
        if (period == 0 || word < 0) {
            return Nanos.NEVER;
        }
        if (refresh == null || refresh.period() != period) {
            refresh = new Sweep(machine.blueprint().words(), period);
        }
        return refresh.next(word, afterNanos);
    }
}
