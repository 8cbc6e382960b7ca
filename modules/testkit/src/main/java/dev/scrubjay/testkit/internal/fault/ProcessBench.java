package dev.scrubjay.testkit.internal.fault;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.FaultInjector;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.testkit.internal.Violation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * A fault process with a clock and a stream that the test controls, and the cells of a real memory. It holds the process
 * to the rules of every call, and records the faults.
 */
final class ProcessBench implements FaultContext, AutoCloseable {
    private static final int MAX_FIRINGS = 1_000_000;

    /** A fault, at the bench's time. The time inside the event is that of the memory, whose clock stands still. */
    record Fault(long nanos, FaultEvent event) {}

    private final Supplier<EccMemory> memories;
    private final long seed;
    private final RandomStream random;
    private final List<Fault> faults = new ArrayList<>();

    /** Passes calls on to the present memory's injector, since a process may keep this one through a rewind. */
    private final FaultInjector injector;

    private final FaultProcess process;
    private EccMemory memory;
    private long now;
    private long firings;
    private long firingsWithFaults;

    ProcessBench(FaultModel model, Supplier<EccMemory> memories, long seed) {
        this.memories = memories;
        this.seed = seed;
        random = new RandomStream(seed);
        memory = newMemory();
        injector = (FaultInjector) Proxy.newProxyInstance(
                FaultInjector.class.getClassLoader(),
                new Class<?>[] {FaultInjector.class},
                (proxy, method, arguments) -> {
                    try {
                        return method.invoke(memory.faults(), arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        process = model.start(this);
        require(
                faults.isEmpty(),
                "start injects a fault",
                () -> "It made " + faults.get(0).event() + "; that belongs in fire");
    }

    private EccMemory newMemory() {
        EccMemory made = memories.get();
        made.faults().addListener(event -> faults.add(new Fault(now, event)));
        return made;
    }

    FaultProcess process() {
        return process;
    }

    List<Fault> faultsSoFar() {
        return List.copyOf(faults);
    }

    long firings() {
        return firings;
    }

    long firingsWithFaults() {
        return firingsWithFaults;
    }

    /** Returns when the process is next due, having asked twice. */
    long next() {
        long state = random.state();
        int count = faults.size();
        long next = process.nextNanos();
        long again = process.nextNanos();
        require(
                next == again && state == random.state() && count == faults.size(),
                "nextNanos has side effects",
                () -> "At " + now + " ns it gave " + next + " and then " + again + "; it must not draw or inject");
        require(next >= now, "A fault is due in the past", () -> "At " + now + " ns, nextNanos gave " + next);
        return next;
    }

    /** Fires what is due next, unless that is after a time. Returns whether it did. */
    boolean fireBy(long endNanos) {
        long next = next();
        if (next > endNanos) {
            return false;
        }
        now = next;
        require(
                ++firings <= MAX_FIRINGS,
                "The process does not get through the span",
                () -> "It has fired " + MAX_FIRINGS + " times by " + now + " ns. If that is right, shorten span()");
        int count = faults.size();
        try {
            process.fire();
        } catch (RuntimeException e) {
            throw new Violation("fire throws", "At " + now + " ns it threw " + e, e);
        }
        firingsWithFaults += faults.size() > count ? 1 : 0;
        return true;
    }

    /** Fires all that is due by a time, moves the clock there, and returns every fault so far. */
    List<Fault> runTo(long endNanos) {
        while (fireBy(endNanos)) {
            // Each firing is recorded.
        }
        now = endNanos;
        return faultsSoFar();
    }

    /** Tells the process of a write, if it watches them. */
    void written(long word) {
        int count = faults.size();
        if (process.watchesWrites()) {
            process.written(word, false);
        }
        require(
                count == faults.size(),
                "written injects a fault",
                () -> "It made " + faults.get(count).event());
    }

    /** Sets everything back as a study does between trials, and returns whether the process can follow. */
    boolean rewind() {
        memory.close();
        memory = newMemory();
        faults.clear();
        now = 0;
        firings = 0;
        firingsWithFaults = 0;
        random.restart(seed);
        return process.rewind();
    }

    @Override
    public Layout layout() {
        return memory.layout();
    }

    @Override
    public long nowNanos() {
        return now;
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
        return 0;
    }

    @Override
    public long nextRefreshNanos(long physicalWord, long afterNanos) {
        return FaultProcess.NEVER;
    }

    @Override
    public void close() {
        memory.close();
    }
}
