package dev.scrubjay.study.internal.trial;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.StudySpec;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.internal.spi.CostRecord;
import java.io.Serializable;
import java.util.OptionalDouble;

/** What was counted over some simulated time, from which the {@link Cost} of one mission follows. */
public final class CostSums implements Serializable {
    private static final long serialVersionUID = 1L;

    public double nanos;
    public double scrubReads;
    public double scrubRewrites;
    public double hostReads;
    public double hostWrites;

    /** The words that the host's reads wrote back. */
    public double readRewrites;

    public double latentNanos;
    public double latentErrors;

    public void add(CostSums other, double weight) {
        nanos += weight * other.nanos;
        scrubReads += weight * other.scrubReads;
        scrubRewrites += weight * other.scrubRewrites;
        hostReads += weight * other.hostReads;
        hostWrites += weight * other.hostWrites;
        readRewrites += weight * other.readRewrites;
        latentNanos += weight * other.latentNanos;
        latentErrors += weight * other.latentErrors;
    }

    public Cost perMission(Point point) {
        MemorySpec memory = point.trialMemory();
        StudySpec spec = point.spec();
        double missions = Math.max(1, nanos) / spec.missionNanos();
        double reads = scrubReads / missions;
        double rewrites = scrubRewrites / missions;
        double busy = reads * memory.latency().readNanos()
                + rewrites * memory.latency().writeNanos();
        double stored = (double) memory.layout().cells() * memory.layout().bitsPerCell();
        double data = (double) memory.words() * memory.code().dataBits();
        return new CostRecord(
                reads,
                rewrites,
                hostReads / missions,
                hostWrites / missions,
                busy / spec.missionNanos(),
                (stored - data) / data,
                joules(spec, reads, rewrites),
                joules(spec, hostReads / missions, hostWrites / missions),
                latentErrors > 0
                        ? OptionalDouble.of(latentNanos / latentErrors / Nanos.SECOND)
                        : OptionalDouble.empty(),
                hasUncountedWrites(point)
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                (scrubRewrites + readRewrites + hostWrites) / missions / (double) memory.words()),
                OptionalDouble.of(data + hostReads / missions * memory.code().dataBits()));
    }

    /** Reads that would only write a word back over its hard fault once more are neither made nor counted. */
    private boolean hasUncountedWrites(Point point) {
        MemorySpec memory = point.trialMemory();
        return readRewrites > 0
                && !memory.faults().stream()
                        .allMatch(model -> model.asStrikes(memory.layout()).isPresent()
                                || model.asAgeing(memory.layout()).isPresent()
                                || model.asReadNoise(memory.layout()).isPresent());
    }

    private static OptionalDouble joules(StudySpec spec, double reads, double writes) {
        return spec.readJoules().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(reads * spec.readJoules().getAsDouble()
                        + writes * spec.writeJoules().orElseThrow());
    }
}
