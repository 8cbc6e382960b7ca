package dev.scrubjay.memory.internal;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.memory.internal.access.WordAccess;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.memory.internal.event.EventLoop;
import dev.scrubjay.memory.internal.event.EventSource;
import dev.scrubjay.memory.internal.inject.FaultSet;
import dev.scrubjay.memory.internal.inject.Injector;
import dev.scrubjay.memory.internal.observe.AccessCounts;
import dev.scrubjay.memory.internal.observe.LastAccess;
import dev.scrubjay.memory.internal.observe.RingLog;
import dev.scrubjay.memory.internal.observe.Suspects;
import dev.scrubjay.memory.internal.observe.Truth;
import dev.scrubjay.memory.internal.scrub.ScrubEngine;
import dev.scrubjay.memory.internal.snapshot.SavedMemory;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.snapshot.Restorable;
import dev.scrubjay.snapshot.internal.Saved;
import dev.scrubjay.store.internal.WordStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one memory, joined up. It can start again with a new seed at a cost that follows what was touched, which
 * is what a trial is. It does nothing else itself, and no part refers to it.
 */
public final class Machine implements SavedMemory {
    /** Which child of the seed each stream is. Fault models take those from {@link #FIRST_FAULT_STREAM} up. */
    private static final int CONTENTS_STREAM = 0;

    private static final int INJECTOR_STREAM = 1;
    private static final int SCRUB_STREAM = 2;
    private static final int TRAFFIC_STREAM = 3;
    private static final int FIRST_FAULT_STREAM = 4;

    private final MemorySpec spec;
    private final EventLoop loop = new EventLoop();
    private final Suspects suspects = new Suspects(loop.clock());
    private final LastAccess onlyLast = new LastAccess();
    private final @Nullable ThreadLocal<LastAccess> lastOfThread;
    private final AccessCounts counts;
    private final CellArray array;
    private final RingLog log;
    private final @Nullable Truth truth;
    private final ScrubEngine scrubber;
    private final Injector injector;
    private final FaultSet faults;
    private final WordAccess access;

    /** Builds a memory at time 0. {@code unshared} tells whether the calling thread is the only one that can be in it. */
    public Machine(MemorySpec spec, BooleanSupplier unshared) {
        this.spec = spec;
        Clock clock = loop.clock();
        lastOfThread = spec.shared() ? ThreadLocal.withInitial(LastAccess::new) : null;
        counts = new AccessCounts(spec.latency());
        array = new CellArray(spec, unshared);
        log = new RingLog(spec, array, clock, loop.listeners());
        truth = spec.groundTruth() ? new Truth(spec, array, clock) : null;
        scrubber = new ScrubEngine(spec, array, suspects, truth, counts, clock);
        injector = new Injector(spec, array, scrubber, clock, loop.listeners());
        faults = new FaultSet(spec, array, scrubber, injector, clock);
        access = new WordAccess(spec, array, scrubber, injector, suspects, truth, counts);
        ScrubEngine watcher = scrubber;
        array.onSuspect(word -> watcher.watch(word, false));
        loop.connect(scrubber, faults, EventSource.NONE);
        try {
            array.newController(log);
            start(spec.seed(), spec.scrub(), spec.faults());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Starts at time 0, with the controller as it is. The policy and faults may differ from the spec's. */
    public void start(long newSeed, ScrubPolicy policy, List<FaultModel> models) {
        long seed = RandomStream.child(newSeed, 0);
        loop.jumpTo(0);
        array.restart(RandomStream.at(seed, CONTENTS_STREAM));
        suspects.clear();
        log.clear();
        counts.clear();
        if (truth != null) {
            truth.clear();
        }
        injector.restart(RandomStream.at(seed, INJECTOR_STREAM));
        scrubber.restart(policy, RandomStream.at(seed, SCRUB_STREAM));
        scrubber.visitEveryWord(
                spec.powerUp() == PowerUp.RANDOM_CELLS || !array.controller().ignoresCleanVisits());
        faults.restart(models, seed, FIRST_FAULT_STREAM);
        access.restart();
    }

    /** Returns the seed of the workload that goes with a seed of {@link #start}. */
    public static long trafficSeed(long seed) {
        return RandomStream.at(RandomStream.child(seed, 0), TRAFFIC_STREAM);
    }

    @Override
    public MemorySpec spec() {
        return spec;
    }

    public EventLoop loop() {
        return loop;
    }

    public CellArray array() {
        return array;
    }

    public Suspects suspects() {
        return suspects;
    }

    public RingLog log() {
        return log;
    }

    public Truth truth() {
        if (truth == null) {
            throw new IllegalStateException("this memory keeps no ground truth; build it with groundTruth(true)");
        }
        return truth;
    }

    public AccessCounts counts() {
        return counts;
    }

    /** Returns the record of the last access: in a shared memory, the calling thread's own. */
    public LastAccess last() {
        return lastOfThread == null ? onlyLast : lastOfThread.get();
    }

    public ScrubEngine scrubber() {
        return scrubber;
    }

    public Injector injector() {
        return injector;
    }

    public FaultSet faults() {
        return faults;
    }

    public WordAccess access() {
        return access;
    }

    @Override
    public List<Restorable> plugins() {
        List<Restorable> parts = new ArrayList<>(List.of(array.controller(), scrubber.schedule()));
        parts.addAll(faults.processes());
        return parts;
    }

    @Override
    public List<WordStore> stores() {
        return truth == null ? List.of(array.store()) : List.of(array.store(), truth.store());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        scrubber.prepareToSave();
        Saved.write(out, new long[] {loop.clock().now(), array.contentsSeed()});
        counts.save(out);
        faults.save(out);
        array.save(out);
        suspects.save(out);
        log.save(out);
        injector.save(out);
        scrubber.save(out);
        if (truth != null) {
            truth.save(out);
        }
        last().save(out);
    }

    @Override
    public void restore(DataInput in, int format) throws IOException {
        loop.jumpTo(in.readLong());
        long contentsSeed = in.readLong();
        counts.restore(in);
        faults.restore(in);
        array.restore(in, contentsSeed);
        suspects.restore(in);
        log.restore(in);
        injector.restore(in);
        scrubber.restore(in);
        if (truth != null) {
            truth.restore(in);
        }
        if (format >= 2) {
            last().restore(in);
        } else {
            last().setClean(0);
        }
    }

    @Override
    public void close() {
        if (truth != null) {
            truth.store().close();
        }
        array.close();
        loop.clock().expect(0);
    }
}
