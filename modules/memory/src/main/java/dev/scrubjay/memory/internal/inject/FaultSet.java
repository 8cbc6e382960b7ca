package dev.scrubjay.memory.internal.inject;

import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultInjector;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.array.Sensing;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.memory.internal.event.EventSource;
import dev.scrubjay.memory.internal.scrub.ScrubEngine;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.scrub.internal.Sweep;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running fault processes of one memory, in the order of their models, and what each is given of the memory. */
public final class FaultSet implements EventSource {
    private final MemorySpec spec;
    private final CellArray array;
    private final ScrubEngine scrubber;
    private final Injector injector;
    private final Clock clock;
    private final LongConsumer writeListener = this::written;
    private final LongConsumer misreadListener = this::misread;
    private @Nullable Sensing sensing;
    private Slot[] slots = {};
    private boolean watchesWrites;

    public FaultSet(MemorySpec spec, CellArray array, ScrubEngine scrubber, Injector injector, Clock clock) {
        this.spec = spec;
        this.array = array;
        this.scrubber = scrubber;
        this.injector = injector;
        this.clock = clock;
    }

    /** Starts the models, giving model i the child {@code firstStream + i} of the seed. */
    public void restart(List<FaultModel> models, long seed, int firstStream) {
        if (slots.length != models.size()) {
            slots = Stream.generate(Slot::new).limit(models.size()).toArray(Slot[]::new);
        }
        watchesWrites = false;
        boolean disturbsReads = false;
        for (int i = 0; i < slots.length; i++) {
            slots[i].restart(models.get(i), RandomStream.at(seed, firstStream + i));
            watchesWrites |= slots[i].process().watchesWrites();
            disturbsReads |= slots[i].process().disturbsReads();
        }
        array.onWritten(watchesWrites ? writeListener : null);
        if (disturbsReads) {
            sensing = sensing != null ? sensing : new Sensing(spec.layout(), spec.levelMap(), this::sense);
            scrubber.visitEveryWord(true);
        }
        array.senseWith(disturbsReads ? sensing : null, misreadListener);
    }

    @Override
    public long nextNanos() {
        if (slots.length == 1) {
            return slots[0].process().nextNanos();
        }
        long next = Nanos.NEVER;
        for (Slot slot : slots) {
            next = Math.min(next, slot.process().nextNanos());
        }
        return next;
    }

    @Override
    public void fire() {
        int first = 0;
        while (first < slots.length - 1 && slots[first].process().nextNanos() > clock.now()) {
            first++;
        }
        array.controller().flush();
        injector.fire(slots[first].process());
    }

    /** Fires what is due before the clock has moved. Unlike a move by 0, this does not fill the scrub queue. */
    public void fireThoseOfTimeZero() {
        while (nextNanos() == 0) {
            fire();
        }
    }

    public boolean watchesWrites() {
        return watchesWrites;
    }

    private void written(long physical) {
        for (Slot slot : slots) {
            FaultProcess process = slot.process();
            if (process.watchesWrites()) {
                process.written(physical, scrubber.visits().isRefreshing());
                clock.expect(process.nextNanos());
            }
        }
    }

    private void sense(long physical, byte[] levels) {
        for (Slot slot : slots) {
            if (slot.process().disturbsReads()) {
                slot.process().sense(physical, levels);
            }
        }
    }

    /** A misread is an error that is found at once, which a policy that adapts must hear of. */
    private void misread(long word) {
        scrubber.watch(word, true);
    }

    public List<FaultProcess> processes() {
        return Arrays.stream(slots).map(Slot::process).toList();
    }

    /** Saves the streams. The processes save themselves. */
    public void save(DataOutput out) throws IOException {
        for (Slot slot : slots) {
            out.writeLong(slot.random.state());
        }
    }

    public void restore(DataInput in) throws IOException {
        for (Slot slot : slots) {
            slot.random.restart(in.readLong());
        }
    }

    /** One model's process, and its view of the memory. */
    private final class Slot implements FaultContext {
        private final RandomStream random = new RandomStream(0);
        private @Nullable Sweep refresh;
        private @Nullable FaultModel model;
        private @Nullable FaultProcess process;

        @SuppressWarnings("ReferenceEquality")
        void restart(FaultModel newModel, long seed) {
            random.restart(seed);
            // A model that hands out another's process may start it differently each time, so it must allow this too.
            if (newModel != model || !newModel.startsAlike() || !process().rewind()) {
                process = newModel.start(this);
                model = newModel;
            }
        }

        FaultProcess process() {
            return Objects.requireNonNull(process);
        }

        @Override
        public Layout layout() {
            return spec.layout();
        }

        @Override
        public long nowNanos() {
            return clock.now();
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public FaultInjector faults() {
            return injector;
        }

        @Override
        public long refreshPeriodNanos() {
            ScrubSchedule schedule = scrubber.schedule();
            return schedule.refreshes() ? schedule.periodNanos() : 0;
        }

        @Override
        public long nextRefreshNanos(long physicalWord, long afterNanos) {
            long period = refreshPeriodNanos();
            long word = array.addressOf(physicalWord);
            if (period == 0 || word < 0) {
                return Nanos.NEVER;
            }
            if (refresh == null || refresh.period() != period) {
                refresh = new Sweep(spec.words(), period);
            }
            return refresh.next(word, afterNanos);
        }

        @Override
        public long homeOf(long word) {
            return word < spec.words() ? array.homeOf(word) : word;
        }
    }
}
