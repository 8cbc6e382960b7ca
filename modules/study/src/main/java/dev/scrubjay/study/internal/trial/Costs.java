package dev.scrubjay.study.internal.trial;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.internal.Blueprint;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.StudySpec;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.internal.spi.CostRecord;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/** Turns the counters of whole missions into the cost of one. */
public final class Costs {
    private static final double CELLS_TO_MEASURE = 40_000;

    private Costs() {}

    /**
     * Rare-event samples are not typical missions, so costs come from plain trials beside them. Their strike rate is
     * scaled to between 0.25 and 2,000 strikes a trial, and rewrites are scaled back.
     */
    public static Cost measure(Batches batches) {
        double scale = scale(batches.point());
        double strikes = scale * batches.point().expectedEvents();
        double cells = scale * batches.point().expectedUpsets();
        // Large clusters may not take the strikes below a tenth of this, or the mean would be rough.
        long trials = (long) Math.ceil(CELLS_TO_MEASURE / Math.min(cells, 10 * strikes));
        Tally tally = batches.run(Chunk.plain(Chunk.Kind.COST, 0, trials), cells);
        tally.scrubRewrites /= batches.point().refreshPeriod().isPresent() ? 1 : scale;
        return of(batches.point(), tally);
    }

    private static double scale(Point point) {
        return Math.max(0.25, Math.min(2000, point.expectedEvents())) / point.expectedEvents();
    }

    public static List<FaultModel> scaledFaults(Point point) {
        return point.trialMemory().faults().stream()
                .map(Strikes.class::cast)
                .<FaultModel>map(strikes -> Strikes.atRate(
                                strikes.ratePerCellSecond().orElseThrow() * scale(point), Duration.ofSeconds(1))
                        .withShape(strikes.shape())
                        .withShift(strikes.shift())
                        .in(strikes.environment()))
                .toList();
    }

    public static Cost of(Point point, Tally tally) {
        Blueprint memory = point.trialMemory();
        StudySpec spec = point.spec();
        double missions = Math.max(1, tally.nanos) / spec.missionNanos();
        double reads = tally.scrubReads / missions;
        double rewrites = tally.scrubRewrites / missions;
        double hostReads = tally.hostReads / missions;
        double hostWrites = tally.hostWrites / missions;
        double busy = reads * memory.latency().readNanos()
                + rewrites * memory.latency().writeNanos();
        double stored = (double) memory.layout().cells() * memory.layout().bitsPerCell();
        double data = (double) memory.words() * memory.code().dataBits();
        return new CostRecord(
                reads,
                rewrites,
                hostReads,
                hostWrites,
                busy / spec.missionNanos(),
                (stored - data) / data,
                joules(spec, reads, rewrites),
                joules(spec, hostReads, hostWrites),
                tally.latentErrors == 0 || 2 * tally.wholeMissions < tally.trials
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(tally.latentNanos / tally.latentErrors / Nanos.SECOND));
    }

    private static OptionalDouble joules(StudySpec spec, double reads, double writes) {
        return spec.readJoules().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(reads * spec.readJoules().getAsDouble()
                        + writes * spec.writeJoules().orElseThrow());
    }
}
