package dev.scrubjay.fault;

import dev.scrubjay.layout.Layout;
import java.util.random.RandomGenerator;

/** What a memory gives a fault process. Scrubjay implements this interface and may add methods to it. */
public interface FaultContext {
    /** Returns the physical layout, spare words included. */
    Layout layout();

    /** Returns the simulated time. */
    long nowNanos();

    /** Returns the process's own seeded stream, which snapshots keep. */
    RandomGenerator random();

    /** Returns the injector. */
    FaultInjector faults();

    /** Returns the fixed period at which a refresh policy rewrites every word in use, or 0 if none does. */
    long refreshPeriodNanos();

    /** Returns the first refresh of a physical word strictly after a time, or {@link FaultProcess#NEVER}. */
    long nextRefreshNanos(long physicalWord, long afterNanos);

    /**
     * Returns the physical word in which the controller keeps a host's word address until a spare takes over. A refresh
     * goes through the addresses in order. Numbers from the count of addresses up are the spares, and stay as they are.
     */
    default long homeOf(long word) {
        return word;
    }
}
