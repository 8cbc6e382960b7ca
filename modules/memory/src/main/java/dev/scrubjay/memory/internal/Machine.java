package dev.scrubjay.memory.internal;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.internal.WordController;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.log.ErrorLog;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.Counters;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.snapshot.Restorable;
import dev.scrubjay.snapshot.internal.Saved;
import dev.scrubjay.store.internal.WordStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running memory: word accesses through the controller, and the events that the clock brings. It can start again
 * with a new seed at a cost that follows what was touched, which is what a trial is.
 */
public final class Machine implements Counters, AutoCloseable {
    /** Which child of the seed each stream is. Fault models take those from {@link #FIRST_FAULT_STREAM} up. */
    private static final int CONTENTS_STREAM = 0;

    private static final int INJECTOR_STREAM = 1;
    private static final int SCRUB_STREAM = 2;
    private static final int TRAFFIC_STREAM = 3;
    private static final int FIRST_FAULT_STREAM = 4;

    private final Blueprint blueprint;
    private final Clock clock = new Clock();
    private final Suspects suspects = new Suspects(clock);
    private final FaultSet faults = new FaultSet(this);
    private final Deliveries deliveries = new Deliveries();
    private final Contents contents;
    private final CellArray array;
    private final RingLog log;
    private final Injector injector;
    private final ScrubEngine scrubber;
    private final @Nullable Truth truth;
    private final long readNanos;
    private final long writeNanos;
    private Controller controller;
    private @Nullable CleanLane lane;
    private @Nullable Traffic traffic;
    private double steadyHostShare;
    private boolean inTrial;
    private boolean pastFailure;
    private long events;
    private long maxEvents = Long.MAX_VALUE;
    private long seed;
    private long reads;
    private long writes;
    private long partialWrites;
    private long busyNanos;

    /** Whether anything needs to hear of accesses to clean words. */
    private boolean observed;

    public Machine(Blueprint blueprint) {
        this.blueprint = blueprint;
        contents = new Contents(blueprint);
        readNanos = blueprint.latency().readNanos();
        writeNanos = blueprint.latency().writeNanos();
        array = new CellArray(
                blueprint, (word, into) -> contents.cells(word, controller(), into), new CellArray.Observer() {
                    @Override
                    public void suspect(long word) {
                        scrubber().watch(word, false);
                    }

                    @Override
                    public void written(long physicalWord) {
                        clock.quietUntil = Math.min(
                                clock.quietUntil,
                                faults.written(physicalWord, scrubber().isRefreshing()));
                    }

                    @Override
                    public void notPlain() {
                        shutLane();
                    }
                });
        log = new RingLog(blueprint, array, clock, deliveries);
        injector = new Injector(this, blueprint, array, clock, deliveries);
        scrubber = new ScrubEngine(this, blueprint, array, suspects, clock);
        truth = blueprint.groundTruth() ? new Truth(blueprint, contents::data, array, clock) : null;
        try {
            controller = blueprint.controller().create(blueprint.code(), array, log);
            start(blueprint.seed(), blueprint.scrub(), blueprint.faults());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * Starts again at time 0 as a trial: the clock stops at the first failure, and repeated visits may be counted
     * instead of made. The policy and faults may differ from the blueprint's.
     */
    public void startTrial(long trialSeed, ScrubPolicy policy, List<FaultModel> models) {
        array.requireOpen();
        clock.now = 0;
        array.clear();
        suspects.clear();
        log.clear();
        truth().clear();
        reads = 0;
        writes = 0;
        partialWrites = 0;
        busyNanos = 0;
        events = 0;
        traffic = null;
        inTrial = true;
        if (!controller.isMemoryless()) {
            controller = blueprint.controller().create(blueprint.code(), array, log);
        }
        start(trialSeed, policy, models);
        if (controller.isMemoryless() && !faults.watchesWrites()) {
            scrubber.allowParking();
        }
    }

    private void start(long newSeed, ScrubPolicy policy, List<FaultModel> models) {
        seed = RandomStream.child(newSeed, 0);
        contents.seed = RandomStream.at(seed, CONTENTS_STREAM);
        injector.restart(RandomStream.at(seed, INJECTOR_STREAM));
        scrubber.restart(policy, RandomStream.at(seed, SCRUB_STREAM));
        scrubber.visitEveryWord(blueprint.powerUp() == PowerUp.RANDOM_CELLS || !controller.ignoresCleanVisits());
        faults.restart(models, seed, FIRST_FAULT_STREAM);
        array.reportWrites(faults.watchesWrites());
        clock.quietUntil = 0;
        reviewObservers();
    }

    /** Sets the share of time that counted traffic takes, from the next trial on. */
    public void setSteadyHostShare(double share) {
        steadyHostShare = share;
    }

    /** Stops the clock of each trial once it has had so many events. */
    public void limitEvents(long count) {
        maxEvents = count;
    }

    /** Returns the faults, visits and accesses that the clock has brought in this trial. */
    public long events() {
        return events;
    }

    /** Gives the present trial a workload. */
    public void attach(Traffic workload) {
        traffic = workload;
        clock.quietUntil = 0;
    }

    /** Returns the seed for the present trial's workload. */
    public long trafficSeed() {
        return RandomStream.at(seed, TRAFFIC_STREAM);
    }

    void attach(CleanLane hostLane) {
        lane = hostLane;
    }

    /** Returns whether a clean access concerns nothing but the code and the store. */
    boolean isPlain() {
        return !observed
                && array.isPlain()
                && controller instanceof WordController standard
                && standard.isPassingThrough();
    }

    private void shutLane() {
        if (lane != null) {
            lane.shut();
        }
    }

    /** Takes over what the lane has counted. */
    void settleLane() {
        CleanLane from = lane;
        if (from != null && (from.reads | from.writes | from.partialWrites) != 0) {
            reads += from.reads;
            writes += from.writes;
            partialWrites += from.partialWrites;
            busyNanos += from.reads * readNanos
                    + from.writes * writeNanos
                    + from.partialWrites * blueprint.latency().readModifyWriteNanos();
            from.reads = 0;
            from.writes = 0;
            from.partialWrites = 0;
        }
    }

    void reviewObservers() {
        shutLane();
        observed = truth != null || injector.isArmed() || scrubber.schedule().watchesHost();
    }

    public Status read(long word, long[] data) {
        Status status = controller.read(word, data);
        reads++;
        busyNanos += readNanos;
        if (status != Status.CLEAN || observed) {
            busyNanos += status == Status.CLEAN ? 0 : blueprint.latency().correctedReadNanos() - readNanos;
            observe(word, data, status, FoundBy.READ);
            hostAccessed();
        }
        return status;
    }

    public void write(long word, long[] data) {
        controller.write(word, data);
        writes++;
        busyNanos += writeNanos;
        if (observed) {
            if (inTrial) {
                suspects.resolve(word);
            }
            hostWrote(word, data, null);
        }
    }

    public Status writePartial(long word, long[] data, long[] mask) {
        Status status = controller.writePartial(word, data, mask);
        partialWrites++;
        busyNanos += blueprint.latency().readModifyWriteNanos();
        if (status != Status.CLEAN) {
            found(word, status);
        }
        if (observed) {
            if (truth != null && status == Status.UNCORRECTABLE) {
                truth.judge(word, data, status, FoundBy.PARTIAL_WRITE);
            }
            hostWrote(word, data, mask);
        }
        return status;
    }

    private void hostWrote(long word, long[] data, long @Nullable [] mask) {
        if (truth != null) {
            truth.written(word, data, mask);
        }
        injector.hostWrote(word);
        hostAccessed();
    }

    private void hostAccessed() {
        // The few accesses that synthetic traffic executes are in its steady share already.
        if (scrubber.schedule().watchesHost() && steadyHostShare == 0) {
            scrubber.schedule().hostAccessed();
            clock.quietUntil = Math.min(clock.quietUntil, scrubber.schedule().nextWakeNanos());
        }
    }

    /** Takes note of what a read or a visit gave. Returns false if that was flagged or is known to be wrong. */
    boolean observe(long word, long[] data, Status status, FoundBy foundBy) {
        // The controller may now have a visit open.
        shutLane();
        if (status != Status.CLEAN) {
            found(word, status);
        }
        return truth != null ? truth.judge(word, data, status, foundBy) : status != Status.UNCORRECTABLE;
    }

    private void found(long word, Status status) {
        shutLane();
        if (suspects.resolve(word) && status == Status.CORRECTED) {
            scrubber.schedule().errorCorrected();
            clock.quietUntil = 0;
        }
    }

    public boolean isRight(long word, long[] data) {
        return truth == null || truth.matches(word, data);
    }

    public Status peek(long word, long[] data) {
        return controller.peek(word, data);
    }

    /** Changes data beneath the controller. XORing in the difference of two codewords keeps the error pattern. */
    void poke(long word, long[] data, long[] mask) {
        scrubber.finishVisitOf(word);
        long[] value = blueprint.code().newData();
        long[] before = blueprint.code().newCodeword();
        long[] after = blueprint.code().newCodeword();
        controller.peek(word, value);
        controller.encode(word, value, before);
        Bits.merge(value, data, mask);
        controller.encode(word, value, after);
        long physical = array.physicalOf(word);
        long[] cells = array.load(physical);
        for (int i = 0; i < before.length; i++) {
            cells[i] ^= before[i] ^ after[i];
        }
        array.storeLoaded(physical);
        if (array.hasDefect(word)) {
            scrubber.watch(word, false);
        }
        if (truth != null) {
            truth.written(word, data, mask);
        }
    }

    public void initialise() {
        array.requireOpen();
        long[] zero = blueprint.code().newData();
        for (long word = 0; word < blueprint.words(); word++) {
            write(word, zero);
        }
        scrubber.visitEveryWord(!controller.ignoresCleanVisits());
        deliveries.run();
    }

    void disturbed(long physical) {
        long word = array.addressOf(physical);
        if (word >= 0) {
            scrubber.watch(word, true);
            if (traffic != null) {
                traffic.disturbed(word);
            }
        }
    }

    public void advance(long nanos) {
        if (nanos >= 0 && nanos < clock.quietUntil - clock.now && !deliveries.isRunning()) {
            clock.now += nanos;
        } else {
            runEvents(nanos);
        }
    }

    private void runEvents(long nanos) {
        array.requireOpen();
        if (deliveries.isRunning()) {
            throw new IllegalStateException("a listener must not move the clock");
        } else if (nanos < 0 || nanos > Nanos.MAX_CLOCK - clock.now) {
            throw new IllegalArgumentException("the clock moves forward, up to 190 years; it cannot move by " + nanos
                    + " ns from " + clock.now + " ns");
        }
        long target = clock.now + nanos;
        FaultProcess[] processes = faults.processes();
        clock.quietUntil = 0;
        while (!hasEnded()) {
            // Ties go to the scrubber, then to faults in their order, then to the workload.
            long next = scrubber.nextNanos();
            int source = -1;
            for (int i = 0; i < processes.length; i++) {
                long due = processes[i].nextNanos();
                if (due < next) {
                    next = due;
                    source = i;
                }
            }
            Traffic workload = traffic != null && traffic.nextNanos() < next ? traffic : null;
            next = workload != null ? workload.nextNanos() : next;
            if (next > target) {
                clock.now = target;
                clock.quietUntil = Math.min(next, Nanos.MAX_CLOCK);
                return;
            } else if (next < clock.now) {
                throw new IllegalStateException("a plug-in set an event at " + next + " ns, before the present");
            }
            clock.now = next;
            events++;
            if (workload != null) {
                workload.fire();
            } else if (source >= 0) {
                injector.fire(processes[source]);
            } else {
                scrubber.fire();
            }
            deliveries.run();
        }
    }

    /** Fires what is due before the clock has moved. Unlike a move by 0, this does not fill the scrub queue. */
    public void fireFaultsOfTimeZero() {
        try {
            faults.fireThoseOfTimeZero();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Lets trials go on after their first failure. */
    public void runPastFailure() {
        pastFailure = true;
    }

    private boolean hasEnded() {
        return inTrial && ((truth != null && truth.hasFailed() && !pastFailure) || events >= maxEvents);
    }

    /** Reads every word that may be in error, in address order, up to a trial's first failure. */
    public void finalPass() {
        if (!suspects.isEmpty() && !hasEnded()) {
            long[] data = blueprint.code().newData();
            for (long word : suspects.inOrder()) {
                observe(word, data, controller.read(word, data), FoundBy.READ);
                deliveries.run();
                if (hasEnded()) {
                    return;
                }
            }
        }
    }

    boolean hasUndelivered() {
        return deliveries.anyDue();
    }

    void deliver() {
        deliveries.run();
    }

    public long nowNanos() {
        return clock.now;
    }

    public Blueprint blueprint() {
        return blueprint;
    }

    public CellArray cells() {
        return array;
    }

    public Controller controller() {
        return controller;
    }

    public Injector injector() {
        return injector;
    }

    public ScrubEngine scrubber() {
        return scrubber;
    }

    public Suspects suspects() {
        return suspects;
    }

    public ErrorLog log() {
        return log;
    }

    public Truth truth() {
        if (truth == null) {
            throw new IllegalStateException("this memory keeps no ground truth; build it with groundTruth(true)");
        }
        return truth;
    }

    public boolean faultsWatchWrites() {
        return faults.watchesWrites();
    }

    double steadyHostShare() {
        return steadyHostShare;
    }

    @Override
    public long reads() {
        settleLane();
        return reads;
    }

    @Override
    public long writes() {
        settleLane();
        return writes;
    }

    @Override
    public long partialWrites() {
        settleLane();
        return partialWrites;
    }

    @Override
    public long scrubReads() {
        return scrubber.reads();
    }

    @Override
    public long scrubRewrites() {
        return scrubber.rewrites();
    }

    @Override
    public long strikes() {
        return injector.strikes();
    }

    @Override
    public long upsetCells() {
        return injector.upsetCells();
    }

    @Override
    public long sparesLeft() {
        return array.sparesLeft();
    }

    @Override
    public long busyNanos() {
        settleLane();
        return busyNanos;
    }

    @Override
    public long offHeapBytes() {
        return array.offHeapBytes();
    }

    /** Returns the parts that may be users' code, in the order of a snapshot. */
    List<Restorable> plugins() {
        List<Restorable> parts = new ArrayList<>(List.of(controller, scrubber.schedule()));
        parts.addAll(Arrays.asList(faults.processes()));
        return parts;
    }

    List<WordStore> stores() {
        return truth == null ? List.of(array.store()) : List.of(array.store(), truth.store());
    }

    /** Saves all but the plug-ins and the stores. */
    void save(DataOutput out) throws IOException {
        settleLane();
        Saved.write(out, new long[] {clock.now, contents.seed, reads, writes, partialWrites, busyNanos});
        faults.save(out);
        array.save(out);
        suspects.save(out);
        log.save(out);
        injector.save(out);
        scrubber.save(out);
        if (truth != null) {
            truth.save(out);
        }
    }

    void restore(DataInput in) throws IOException {
        settleLane();
        clock.now = in.readLong();
        clock.quietUntil = 0;
        contents.seed = in.readLong();
        reads = in.readLong();
        writes = in.readLong();
        partialWrites = in.readLong();
        busyNanos = in.readLong();
        faults.restore(in);
        array.restore(in);
        suspects.restore(in);
        log.restore(in);
        injector.restore(in);
        scrubber.restore(in);
        if (truth != null) {
            truth.restore(in);
        }
        reviewObservers();
    }

    void requireIdle() {
        array.requireOpen();
        if (deliveries.isRunning()) {
            throw new IllegalStateException("a listener must not restore a snapshot");
        }
    }

    @Override
    public void close() {
        if (array.isOpen() && truth != null) {
            truth.store().close();
        }
        array.close();
        clock.quietUntil = 0;
    }
}
