package dev.scrubjay.memory.internal;

import dev.scrubjay.memory.Counters;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.inject.Injector;
import dev.scrubjay.memory.internal.observe.AccessCounts;
import dev.scrubjay.memory.internal.scrub.ScrubEngine;

/** The counters of a machine's parts, as the host sees them. */
public record LiveCounters(AccessCounts host, ScrubEngine scrubber, Injector injector, CellArray array)
        implements Counters {
    @Override
    public long reads() {
        return host.reads;
    }

    @Override
    public long writes() {
        return host.writes;
    }

    @Override
    public long partialWrites() {
        return host.partialWrites;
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
        return host.busyNanos();
    }

    @Override
    public long offHeapBytes() {
        return array.store().offHeapBytes();
    }
}
