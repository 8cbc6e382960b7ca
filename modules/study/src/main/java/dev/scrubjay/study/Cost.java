package dev.scrubjay.study;

import java.util.OptionalDouble;

/**
 * What protection costs, as means for one whole mission. They are rates over the time that trials ran, scaled to the
 * mission, so that a memory does not look cheap for failing early.
 *
 * @param scrubReads the scrubber's visits
 * @param scrubRewrites the words that the scrubber wrote back
 * @param hostReads the workload's reads
 * @param hostWrites the workload's writes
 * @param bandwidthShare the share of the memory's time that scrubbing takes
 * @param storageOverhead stored bits over data bits, less one, counting unused bits of cells and spare words
 * @param scrubJoules the energy of scrubbing, if the scenario gives energies
 * @param hostJoules the energy of the workload, likewise
 * @param latentSeconds the mean time from a fault until its word is read, visited or overwritten, in the trials
 *     that reached the end of the mission; empty if under half did, since those would not be typical
 */
public record Cost(
        double scrubReads,
        double scrubRewrites,
        double hostReads,
        double hostWrites,
        double bandwidthShare,
        double storageOverhead,
        OptionalDouble scrubJoules,
        OptionalDouble hostJoules,
        OptionalDouble latentSeconds) {}
