package dev.scrubjay.study.internal.check;

import dev.scrubjay.fault.CellAgeing;
import dev.scrubjay.fault.DefectLaw;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.FaultInjector;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.ReadNoise;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Runs a fault model's process for a while, and sets what it does beside the model's description of itself. */
public final class FaultProbe {
    /** Processes are run until they should have upset about so many cells, in at most so many runs. */
    private static final double WANTED = 400;

    private static final int MOST_RUNS = 100;
    private static final int MOST_FIRINGS = 20_000;

    /** A true description is further off than this many standard deviations less than once in 10^6. */
    private static final double LIMIT = 6;

    /** The cells and defects that a description implies up to some time: at least, at most, and how much that varies. */
    private record Implied(double least, double most, double variance, double largest) {
        Implied plus(Implied other) {
            return new Implied(
                    least + other.least,
                    most + other.most,
                    variance + other.variance,
                    Math.max(largest, other.largest));
        }
    }

    private final FaultModel model;
    private final Layout layout;
    private final List<Strikes> strikes;
    private final List<DefectLaw> defects;
    private final Optional<CellAgeing> ageing;

    private FaultProbe(FaultModel model, Layout layout) {
        this.model = model;
        this.layout = layout;
        strikes = model.asStrikes(layout).orElse(List.of());
        defects = model.asDefects(layout).orElse(List.of());
        ageing = model.asAgeing(layout);
    }

    /** Returns whether a model that describes itself does about what it says. */
    public static boolean agrees(FaultModel model, MemorySpec spec, long mission) {
        FaultProbe probe = new FaultProbe(model, spec.layout());
        if (probe.strikes.stream().anyMatch(part -> part.ratePerCellSecond().isEmpty())) {
            return false;
        }
        Optional<ReadNoise> noise = model.asReadNoise(spec.layout());
        if (noise.isPresent()) {
            try (WordMemory memory = new WordMemory(spec)) {
                return NoiseProbe.agrees(probe.start(memory, 0), noise.get(), spec.layout(), mission, memory::moveTo);
            }
        }
        double atOnce = probe.ageing.isPresent() ? probe.implied(1).most / WANTED : 0;
        if (atOnce > 2 && spec.words() > 1) {
            // Even the cells that are wrong from the start are too many to follow, so fewer words are tried.
            return agrees(model, fewer(spec, (long) Math.max(1, (double) spec.words() / atOnce)), mission);
        }
        return probe.strikes.equals(List.of(model)) || probe.agrees(spec, mission);
    }

    private static MemorySpec fewer(MemorySpec spec, long words) {
        return EccMemory.builder()
                .code(spec.code())
                .bitsPerCell(spec.layout().bitsPerCell())
                .levelMap(spec.levelMap())
                .words(words)
                .powerUp(PowerUp.RANDOM_DATA)
                .groundTruth(true)
                .spec();
    }

    private boolean agrees(MemorySpec spec, long mission) {
        long nanos = mission;
        while (nanos > 1 && implied(nanos / 2).most > WANTED) {
            nanos /= 2;
        }
        Implied each = implied(nanos);
        int runs = (int) Math.max(1, Math.min(MOST_RUNS, WANTED / each.most));
        double seen = 0;
        try (WordMemory memory = new WordMemory(spec)) {
            memory.reuseController();
            if (start(memory, 0).disturbsReads()) {
                return false;
            }
            List<FaultEvent> events = new ArrayList<>();
            memory.faults().addListener(events::add);
            for (int run = 0; run < runs; run++) {
                events.clear();
                if (!run(memory, run, nanos)) {
                    // Too busy to follow to the end, which a description of many faults, or of restless ones, explains.
                    return each.most > WANTED || defects.stream().anyMatch(law -> law.offNanos() > 0);
                }
                seen += count(events);
            }
        }
        double slack = LIMIT * Math.sqrt(runs * each.variance) + 4 * each.largest;
        return seen >= runs * each.least - slack && seen <= runs * each.most + slack;
    }

    /** A cell that ages or a defect that comes and goes counts once. */
    private double count(List<FaultEvent> events) {
        Set<Object> distinct = new HashSet<>();
        for (FaultEvent event : events) {
            if (event instanceof FaultEvent.Upset upset) {
                distinct.add(ageing.isPresent() ? upset.cell() : new Object());
            } else if (event instanceof FaultEvent.DefectChange change) {
                distinct.add(change.defect());
            }
        }
        return distinct.size();
    }

    private Implied implied(long nanos) {
        Implied all = new Implied(0, 0, 0, 1);
        for (Strikes part : strikes) {
            double count = part.expectedEvents(layout, Duration.ofNanos(nanos));
            StrikeShape shape = part.shape();
            double squares = 0;
            int largest = 0;
            for (int f = 0; f < shape.footprints().size(); f++) {
                int cells = shape.footprints().get(f).cells();
                squares += shape.probability(f) * cells * cells;
                largest = Math.max(largest, cells);
            }
            all = all.plus(new Implied(
                    0.9 * count * shape.meanCellsWithin(layout), count * shape.meanCells(), count * squares, largest));
        }
        for (DefectLaw law : defects) {
            double span = (double) (nanos - law.fromNanos());
            double sites = (double) law.extent().countIn(layout);
            double count = span < 0
                    ? 0
                    : law.count() < 0
                            ? -sites * StrictMath.expm1(-law.perSecond() * span / Nanos.SECOND / sites)
                            : law.count() * (law.spreadNanos() > 0 ? Math.min(1, span / law.spreadNanos()) : 1);
            // Two laws may take one site, and an intermittent fault may not have shown yet.
            all = all.plus(new Implied(law.offNanos() > 0 ? 0 : count / defects.size(), count, count, 1));
        }
        if (ageing.isPresent()) {
            // Levels are not quite equally common, since some cells hold fewer bits of the codeword.
            double cells = IntStream.range(0, layout.levels())
                            .mapToDouble(level -> ageing.get().movedProbability(level, nanos))
                            .average()
                            .orElseThrow()
                    * (double) layout.cells();
            all = all.plus(new Implied(cells / 2, 2 * cells, cells, 1));
        }
        return all;
    }

    /** Returns false if the process had too many events. */
    private boolean run(WordMemory memory, int seed, long end) {
        FaultProcess process = start(memory, seed);
        for (int firings = 0; process.nextNanos() <= end; firings++) {
            if (firings == MOST_FIRINGS) {
                return false;
            }
            memory.moveTo(process.nextNanos());
            process.fire();
        }
        return true;
    }

    private FaultProcess start(WordMemory memory, int seed) {
        memory.start(seed);
        RandomStream random = new RandomStream(RandomStream.child(4, seed));
        return model.start(new FaultContext() {
            @Override
            public Layout layout() {
                return layout;
            }

            @Override
            public long nowNanos() {
                return memory.nowNanos();
            }

            @Override
            public RandomGenerator random() {
                return random;
            }

            @Override
            public FaultInjector faults() {
                return memory.faults();
            }

            @Override
            public long refreshPeriodNanos() {
                return 0;
            }

            @Override
            public long nextRefreshNanos(long physicalWord, long afterNanos) {
                return Nanos.NEVER;
            }
        });
    }
}
