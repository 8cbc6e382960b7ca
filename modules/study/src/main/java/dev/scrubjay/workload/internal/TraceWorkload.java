package dev.scrubjay.workload.internal;

import dev.scrubjay.memory.internal.Blueprint;
import dev.scrubjay.memory.internal.Machine;
import dev.scrubjay.memory.internal.Traffic;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.trace.internal.TraceForm;
import dev.scrubjay.trace.internal.TraceReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The accesses of an address trace, all executed, and read from the file again in each trial.
 *
 * @param file the trace
 * @param form its form
 * @param tickNanos the time of one cycle, or between accesses in a form that has no cycles
 * @param accessBytes the aligned block that one access covers
 * @param wrap whether addresses beyond the memory wrap round
 * @param repeat whether the trace starts again when it ends
 * @param ticks the length of one pass
 * @param wordAccesses about how many words one pass touches
 */
record TraceWorkload(
        Path file,
        TraceForm form,
        double tickNanos,
        long accessBytes,
        boolean wrap,
        boolean repeat,
        long ticks,
        double wordAccesses)
        implements Workload {
    static Workload read(Settings settings, Blueprint memory) {
        Path file = settings.file("file");
        TraceForm given = settings.has("form") ? settings.parsed("form", TraceForm::named) : null;
        long accessBytes = settings.whole("access-bytes", 1, 1 << 16, 64);
        settings.assumed("access-bytes");
        boolean wrap = settings.flag("wrap", false);
        boolean repeat = settings.flag("repeat", false);
        long bytes = Math.max(1, memory.words() * memory.code().dataBits() / 8);
        return settings.blaming("file", () -> {
            try (TraceReader trace = TraceReader.open(file, given)) {
                long accesses = 0;
                long lastTick = 0;
                for (; trace.next(); accesses++) {
                    if (!wrap && trace.address() >= bytes) {
                        throw trace.error(
                                "the address 0x" + Long.toHexString(trace.address()) + " is beyond the memory's "
                                        + bytes + " bytes; enlarge the memory or add 'wrap: true'");
                    }
                    lastTick = Math.max(lastTick, Math.min(Long.MAX_VALUE - 1, tickOf(trace, accesses)));
                }
                double tick = tick(settings, trace.form().hasCycles());
                settings.show(
                        "file",
                        settings.text("file") + ": " + accesses + " accesses in "
                                + trace.form().label() + " form, over " + Units.formatNanos((lastTick + 1) * tick, 4)
                                + (repeat ? ", repeated" : ", then silence"));
                return new TraceWorkload(
                        file,
                        trace.form(),
                        tick,
                        accessBytes,
                        wrap,
                        repeat,
                        lastTick + 1,
                        accesses * Math.ceil(8.0 * accessBytes / memory.code().dataBits()));
            }
        });
    }

    /** A cycle can be under a nanosecond, so this is not read as a duration. */
    private static double tick(Settings settings, boolean hasCycles) {
        String key = hasCycles ? "cycle" : "interval";
        if (!settings.has(key)) {
            throw settings.problem(
                    key,
                    hasCycles
                            ? "this trace counts cycles; give the time of one, such as 'cycle: 0.625 ns'"
                            : "this trace has no times; give the time between accesses, such as 'interval: 1 us'");
        }
        return settings.parsed(key, text -> {
            Units.Quantity time = Units.quantity(text, "0.625 ns");
            return Units.within(time.number(), 1e-3, 1e18) * Units.timeUnit(time.unit());
        });
    }

    private static long tickOf(TraceReader trace, long index) {
        return trace.form().hasCycles() ? trace.cycle() : index;
    }

    @Override
    public double expectedEvents(long missionNanos, boolean everyWrite) {
        double passes = missionNanos / (ticks * tickNanos);
        return wordAccesses * (repeat ? passes : Math.min(1, passes));
    }

    @Override
    public Driver drive(Machine machine) {
        return new Host(this, machine);
    }

    private static final class Host implements Driver, Traffic {
        private final TraceWorkload load;
        private final Machine machine;
        private final RandomStream random = new RandomStream(0);
        private final long[] data;
        private @Nullable TraceReader trace;
        private long pass;
        private long index;
        private long next;

        Host(TraceWorkload load, Machine machine) {
            this.load = load;
            this.machine = machine;
            data = machine.blueprint().code().newData();
        }

        @Override
        public void start() {
            random.restart(machine.trafficSeed());
            pass = 0;
            rewind();
            machine.attach(this);
        }

        private void rewind() {
            close();
            trace = TraceReader.open(load.file, load.form);
            index = -1;
            step(trace);
        }

        private void step(TraceReader reader) {
            if (reader.next()) {
                double nanos = ((double) pass * load.ticks + tickOf(reader, ++index)) * load.tickNanos;
                // An access whose cycle has passed is made at once, in the order of the file.
                next = Math.max(machine.nowNanos(), (long) nanos);
            } else if (load.repeat) {
                pass++;
                rewind();
            } else {
                next = Nanos.NEVER;
            }
        }

        @Override
        public long nextNanos() {
            return next;
        }

        @Override
        public void fire() {
            TraceReader reader = Objects.requireNonNull(trace);
            long words = machine.blueprint().words();
            int dataBits = machine.blueprint().code().dataBits();
            long address = reader.address() % Math.max(1, words * dataBits / 8);
            long firstBit = 8 * (address - address % load.accessBytes);
            long last = Math.min(words - 1, (firstBit + 8 * load.accessBytes - 1) / dataBits);
            for (long word = firstBit / dataBits; word <= last; word++) {
                long from = Math.max(0, firstBit - word * dataBits);
                long to = Math.min(dataBits, firstBit + 8 * load.accessBytes - word * dataBits);
                if (!reader.isWrite()) {
                    machine.read(word, data);
                } else if (to - from == dataBits) {
                    Workloads.writeRandom(machine, word, data, random);
                } else {
                    writePart(word, (int) from, (int) to);
                }
            }
            step(reader);
        }

        private void writePart(long word, int from, int to) {
            BitSet selected = new BitSet();
            selected.set(from, to);
            Arrays.setAll(data, i -> random.nextLong());
            machine.writePartial(word, data, Arrays.copyOf(selected.toLongArray(), data.length));
        }

        @Override
        public void disturbed(long word) {
            // Every access is executed anyway.
        }

        @Override
        public double reads() {
            return (double) machine.reads() + machine.partialWrites();
        }

        @Override
        public double writes() {
            return (double) machine.writes() + machine.partialWrites();
        }

        @Override
        public void close() {
            if (trace != null) {
                trace.close();
                trace = null;
            }
        }
    }
}
