package dev.scrubjay.study.internal.spi;

import dev.scrubjay.study.Cost;
import java.util.OptionalDouble;

/** The values of a {@link Cost}. */
public record CostRecord(
        double scrubReads,
        double scrubRewrites,
        double hostReads,
        double hostWrites,
        double bandwidthShare,
        double storageOverhead,
        OptionalDouble scrubJoules,
        OptionalDouble hostJoules,
        OptionalDouble latentSeconds,
        OptionalDouble writesPerWord,
        OptionalDouble bitsRead)
        implements Cost {}
