package dev.scrubjay.workload.internal;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.code.Status;
import dev.scrubjay.memory.internal.Machine;
import dev.scrubjay.memory.internal.Traffic;
import dev.scrubjay.memory.internal.WordQueue;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;

/**
 * Poisson reads and writes, of which a share goes to the first {@code hotWords} words. Each word's accesses are then a
 * Poisson process of their own, so they need drawing only from the moment that a fault makes them matter.
 */
record SyntheticWorkload(
        long words, long hotWords, double hotShare, double readsPerNano, double writesPerNano, double steadyShare)
        implements Workload {
    @Override
    public Driver drive(Machine machine) {
        return new Host(this, machine);
    }

    @Override
    public double expectedEvents(long missionNanos, boolean everyWrite) {
        return everyWrite ? writesPerNano * missionNanos : 0;
    }

    private double shareOf(long word) {
        return word < hotWords ? hotShare / hotWords : (1 - hotShare) / (words - hotWords);
    }

    private static final class Host implements Driver, Traffic {
        private final SyntheticWorkload load;
        private final Machine machine;
        private final RandomStream random = new RandomStream(0);
        private final WordQueue queue = new WordQueue();
        private final long[] data;

        /** When each word's next access is, negated if only a write can matter. Other queue entries are stale. */
        private final LongLongHashMap due = new LongLongHashMap();

        /** Where cells age, a write to a clean word matters too, so all writes come from one stream instead. */
        private long nextAnyWrite;

        private double trackedWrites;

        Host(SyntheticWorkload load, Machine machine) {
            this.load = load;
            this.machine = machine;
            data = machine.blueprint().code().newData();
        }

        @Override
        public void start() {
            random.restart(machine.trafficSeed());
            queue.clear();
            due.clear();
            trackedWrites = machine.faultsWatchWrites() ? 0 : load.writesPerNano;
            nextAnyWrite = after(load.writesPerNano - trackedWrites);
            machine.attach(this);
        }

        private long after(double rate) {
            return rate > 0 ? Nanos.after(machine.nowNanos(), random.nextExponential() / rate) : Nanos.NEVER;
        }

        @Override
        public void disturbed(long word) {
            await(word, true);
        }

        private void await(long word, boolean readsMatter) {
            long next = after(load.shareOf(word) * (trackedWrites + (readsMatter ? load.readsPerNano : 0)));
            if (next == Nanos.NEVER) {
                due.remove(word);
            } else {
                due.put(word, readsMatter ? next : -next);
                queue.add(next, word);
            }
        }

        @Override
        public long nextNanos() {
            return Math.min(queue.firstNanos(), nextAnyWrite);
        }

        @Override
        public void fire() {
            long now = machine.nowNanos();
            if (nextAnyWrite == now) {
                boolean hot = random.nextDouble() < load.hotShare;
                write(
                        hot
                                ? random.nextLong(load.hotWords)
                                : load.hotWords + random.nextLong(load.words - load.hotWords));
                nextAnyWrite = after(load.writesPerNano);
                return;
            }
            long word = queue.poll();
            long awaited = due.get(word);
            if (awaited == now && random.nextDouble() * (load.readsPerNano + trackedWrites) < load.readsPerNano) {
                // Reading again would give the same, unless the controller keeps count.
                await(
                        word,
                        machine.read(word, data) != Status.CLEAN
                                && !machine.controller().isMemoryless());
            } else if (Math.abs(awaited) == now) {
                write(word);
            }
        }

        private void write(long word) {
            Workloads.writeRandom(machine, word, data, random);
            if (machine.cells().hasDefect(word)) {
                await(word, true);
            } else {
                due.remove(word);
            }
        }

        @Override
        public double reads() {
            return load.readsPerNano * machine.nowNanos();
        }

        @Override
        public double writes() {
            return load.writesPerNano * machine.nowNanos();
        }
    }
}
