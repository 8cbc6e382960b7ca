package dev.scrubjay.study;

import java.util.OptionalDouble;

/**
 * What protection costs, as means for one whole mission. A mission goes on after a failure here, so that a
 * memory does not look cheap for failing early. Immutable. Scrubjay implements this interface and
 * may add methods to it.
 */
public interface Cost {
    /** Returns the scrubber's visits. */
    double scrubReads();

    /** Returns the words that the scrubber wrote back. */
    double scrubRewrites();

    /** Returns the workload's reads. */
    double hostReads();

    /** Returns the workload's writes. */
    double hostWrites();

    /** Returns the share of the memory's time that scrubbing takes. */
    double bandwidthShare();

    /** Returns stored bits over data bits, less one, counting unused bits of cells and spare words. */
    double storageOverhead();

    /** Returns the energy of scrubbing, if the scenario gives energies. */
    OptionalDouble scrubJoules();

    /** Returns the energy of the workload, likewise. */
    OptionalDouble hostJoules();

    /** Returns the mean time from a fault until its word is read, visited or overwritten; empty if there was no fault. */
    OptionalDouble latentSeconds();

    /**
     * Returns how often the mean word is written, which is what wears cells out: by the host, by the scrubber, and by
     * reads that write back. It is empty for a result that was saved without it, and where reads write back over hard
     * faults, since those are not all counted.
     */
    default OptionalDouble writesPerWord() {
        return OptionalDouble.empty();
    }

    /**
     * Returns the data bits that the host reads: those of the workload, and every word once at the end. It is empty only
     * for a result that was saved without it.
     */
    default OptionalDouble bitsRead() {
        return OptionalDouble.empty();
    }
}
