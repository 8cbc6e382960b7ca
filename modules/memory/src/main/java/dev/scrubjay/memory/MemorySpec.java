package dev.scrubjay.memory;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.scrub.ScrubPolicy;
import java.nio.ByteOrder;
import java.util.List;

/**
 * The checked settings of a memory, as {@link MemoryBuilder} describes them. Immutable. Scrubjay implements this
 * interface and may add methods to it.
 */
public interface MemorySpec {
    /** Returns the code. */
    Code code();

    /** Returns the number of words that the host can address. */
    long words();

    /** Returns the address of the first byte, which is unsigned. */
    long baseAddress();

    /** Returns the physical layout, spare words included. */
    Layout layout();

    /** Returns how levels stand for bits. */
    LevelMap levelMap();

    /** Returns the controller's factory. */
    ControllerFactory controller();

    /** Returns what an access to an uncorrectable word does. */
    OnUncorrectable onUncorrectable();

    /** Returns the scrub policy. */
    ScrubPolicy scrub();

    /** Returns the sources of faults. */
    List<FaultModel> faults();

    /** Returns the first contents. */
    PowerUp powerUp();

    /** Returns how cells are held. */
    Storage storage();

    /** Returns the order of bytes in values and words. */
    ByteOrder byteOrder();

    /** Returns the latencies. */
    Latency latency();

    /** Returns how many entries the error log keeps. */
    int logCapacity();

    /** Returns whether a ground truth is kept. */
    boolean groundTruth();

    /** Returns whether threads may use the memory at the same time. */
    boolean shared();

    /** Returns the seed of everything random. */
    long seed();

    /** Returns a new builder that holds these settings. */
    MemoryBuilder toBuilder();
}
