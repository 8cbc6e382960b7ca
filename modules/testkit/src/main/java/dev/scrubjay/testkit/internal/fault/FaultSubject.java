package dev.scrubjay.testkit.internal.fault;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * A fault model under test.
 *
 * @param model the model
 * @param memories gives a new builder of the memory that it is tried in
 * @param seed the seed of the test
 */
public record FaultSubject(FaultModel model, Supplier<MemoryBuilder> memories, long seed) {
    private static final int USUAL_FIRINGS = 100;
    private static final int MAX_FIRINGS = 2000;
    private static final long MAX_SPAN_NANOS = Duration.ofDays(36_500).toNanos();

    /** Returns the builder of one of many independent runs. */
    MemoryBuilder memory(int run) {
        return memories.get().seed(RandomStream.at(seed, 2L * run));
    }

    ProcessBench start(FaultModel which, int run) {
        return new ProcessBench(which, () -> memory(run).build(), RandomStream.at(seed, 2L * run + 1));
    }

    ProcessBench start(int run) {
        return start(model, run);
    }

    Layout layout() {
        try (EccMemory memory = memory(0).build()) {
            return memory.layout();
        }
    }

    /** Returns the time by which the first run has made faults a hundred times, or has fired for the last time. */
    public Duration usualSpan() {
        try (ProcessBench bench = start(0)) {
            while (bench.firingsWithFaults() < USUAL_FIRINGS
                    && bench.firings() < MAX_FIRINGS
                    && bench.fireBy(MAX_SPAN_NANOS)) {
                // Only the time is wanted.
            }
            if (bench.faultsSoFar().isEmpty()) {
                throw new IllegalArgumentException(
                        "the model makes no fault in a century, or in its first " + MAX_FIRINGS
                                + " events, so nothing would be tested; raise its rate, or override memory() or span()");
            }
            return Duration.ofNanos(Math.max(1, bench.nowNanos()));
        }
    }
}
