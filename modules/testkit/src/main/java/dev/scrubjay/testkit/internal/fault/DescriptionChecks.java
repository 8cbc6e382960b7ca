package dev.scrubjay.testkit.internal.fault;

import static dev.scrubjay.testkit.internal.Violation.require;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.fault.CellAgeing;
import dev.scrubjay.fault.DefectLaw;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.HardFaults;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.testkit.internal.Violation;
import dev.scrubjay.testkit.internal.fault.ProcessBench.Fault;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a model says about itself, against what its process does. Studies compute from the description, so a false one
 * gives wrong numbers. Means over many runs must agree within five standard errors: with a dozen of them, a true
 * description fails for about one seed in 100,000.
 */
public final class DescriptionChecks {
    private static final int RUNS = 200;
    private static final int ROUGH_RUNS = 20;
    private static final double STANDARD_ERRORS = 5;
    private static final int ROUGH_FACTOR = 4;

    private final FaultSubject subject;
    private final Layout layout;
    private final long span;

    /** Prepares runs of a length. */
    public DescriptionChecks(FaultSubject subject, long spanNanos) {
        this.subject = subject;
        this.layout = subject.layout();
        this.span = spanNanos;
    }

    public void expectedEvents() {
        double said = subject.model().expectedEvents(layout, Duration.ofNanos(span));
        assumeTrue(said != 0, "expectedEvents() is 0");
        // It stands for the cost of a run, so a model may count firings, cells, or the words under its defects.
        double fewest = 0;
        double most = 0;
        for (int run = 0; run < ROUGH_RUNS; run++) {
            try (ProcessBench bench = subject.start(run)) {
                long cost = bench.runTo(span).stream()
                        .mapToLong(fault -> fault.event() instanceof FaultEvent.Upset ? 1 : layout.words())
                        .sum();
                fewest += (double) bench.firingsWithFaults() / ROUGH_RUNS;
                most += (double) Math.max(cost, bench.firings()) / ROUGH_RUNS;
            }
        }
        // A few events either way mean nothing to a study, whatever their ratio.
        if (said > ROUGH_FACTOR * (most + 1) || fewest > ROUGH_FACTOR * (said + 1)) {
            throw new Violation(
                    "expectedEvents is far from the number of events",
                    "It gives " + said + " for " + span + " ns, in which the process makes faults " + fewest
                            + " times");
        }
    }

    public void strikes() {
        Optional<List<FaultModel>> parts = subject.model().asStrikes(layout).map(List::copyOf);
        assumeTrue(parts.isPresent(), "asStrikes() is empty");
        compare(parts.orElseThrow(), "asStrikes");
    }

    public void defects() {
        Optional<List<DefectLaw>> laws = subject.model().asDefects(layout);
        assumeTrue(laws.isPresent(), "asDefects() is empty");
        compare(laws.orElseThrow().stream().map(DescriptionChecks::modelOf).toList(), "asDefects");
    }

    private static FaultModel modelOf(DefectLaw law) {
        HardFaults faults = law.place()
                .map(cell -> HardFaults.at(law.extent(), cell))
                .orElseGet(() -> law.count() == DefectLaw.AT_A_RATE
                        ? HardFaults.atRate(law.perSecond(), Duration.ofSeconds(1), law.extent())
                        : HardFaults.exactly(law.count(), law.extent()))
                .from(Duration.ofNanos(law.fromNanos()));
        faults = law.level() == DefectLaw.ANY_LEVEL ? faults : faults.stuckAt(law.level());
        faults = law.spreadNanos() == 0 ? faults : faults.spreadOver(Duration.ofNanos(law.spreadNanos()));
        return law.offNanos() == 0
                ? faults
                : faults.intermittent(Duration.ofNanos(law.onNanos()), Duration.ofNanos(law.offNanos()));
    }

    private void compare(List<FaultModel> parts, String method) {
        List<Map<String, Double>> differences = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            Map<String, Double> difference = new TreeMap<>();
            count(subject.model(), run, 1, difference);
            for (int part = 0; part < parts.size(); part++) {
                count(parts.get(part), RUNS * (part + 1) + run, -1, difference);
            }
            differences.add(difference);
        }
        requireMeansOfZero(differences, method);
    }

    /** Adds one run's counts, which are all sums, so that those of a description's parts add up too. */
    private void count(FaultModel model, int run, double sign, Map<String, Double> counts) {
        try (ProcessBench bench = subject.start(model, run)) {
            long lastNanos = -1;
            for (Fault fault : bench.runTo(span)) {
                List<String> kinds = new ArrayList<>(List.of("faults"));
                kinds.add(
                        fault.nanos() <= span / 2
                                ? "faults in the first half of the span"
                                : "faults in its second half");
                if (fault.nanos() == lastNanos && fault.event() instanceof FaultEvent.Upset) {
                    kinds.add("further cells of a cluster");
                }
                kinds.addAll(kindsOf(fault.event()));
                kinds.forEach(kind -> counts.merge(kind, sign, Double::sum));
                lastNanos = fault.nanos();
            }
        }
    }

    private List<String> kindsOf(FaultEvent event) {
        if (event instanceof FaultEvent.Upset upset) {
            int move = upset.toLevel() - upset.fromLevel();
            return List.of(
                    2 * layout.wordOf(upset.cell()) < layout.words()
                            ? "upsets in the lower words"
                            : "upsets in the upper words",
                    2 * layout.cellOfWordAt(upset.cell().column()) < layout.cellsPerWord()
                            ? "upsets in a word's lower cells"
                            : "upsets in a word's upper cells",
                    "moves " + (move < 0 ? "down" : "up")
                            + (Math.abs(move) > 1 ? " by several levels" : " by a level"));
        }
        FaultEvent.DefectChange change = (FaultEvent.DefectChange) event;
        return List.of(change.defect().getClass().getSimpleName()
                + (change.present() ? " defects that show" : " defects that hide"));
    }

    public void ageing() {
        Optional<CellAgeing> ageing = subject.model().asAgeing(layout);
        assumeTrue(ageing.isPresent(), "asAgeing() is empty");
        List<Map<String, Double>> differences = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            try (ProcessBench bench = subject.start(run)) {
                long[] cellsAtLevel = levels(bench);
                Map<String, Double> difference = new TreeMap<>();
                for (long age : new long[] {span / 4, span}) {
                    double moved = bench.runTo(age).stream()
                            .map(fault -> fault.event() instanceof FaultEvent.Upset upset ? upset.cell() : fault)
                            .distinct()
                            .count();
                    for (int level = 0; level < cellsAtLevel.length; level++) {
                        moved -= cellsAtLevel[level] * ageing.orElseThrow().movedProbability(level, age);
                    }
                    difference.put("cells that have moved by " + age + " ns", moved);
                }
                differences.add(difference);
            }
        }
        requireMeansOfZero(differences, "asAgeing");
    }

    private long[] levels(ProcessBench bench) {
        long[] cellsAtLevel = new long[layout.levels()];
        for (long word = 0; word < layout.words(); word++) {
            for (int index = 0; index < layout.cellsPerWord(); index++) {
                Cell cell = layout.cellOf(word, index);
                cellsAtLevel[bench.faults().level(cell)]++;
            }
        }
        return cellsAtLevel;
    }

    private void requireMeansOfZero(List<Map<String, Double>> differences, String method) {
        for (String kind : differences.stream()
                .flatMap(run -> run.keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            double sum = differences.stream()
                    .mapToDouble(run -> run.getOrDefault(kind, 0.0))
                    .sum();
            double squares = differences.stream()
                    .mapToDouble(run -> Math.pow(run.getOrDefault(kind, 0.0) - sum / RUNS, 2))
                    .sum();
            // The standard error of the sum. One count is added, as a kind too rare to be seen shows no spread.
            double error = Math.sqrt(squares * RUNS / (RUNS - 1) + 1);
            require(
                    Math.abs(sum) <= STANDARD_ERRORS * error,
                    method + " does not describe what the process does",
                    () -> String.format(
                            Locale.ROOT,
                            "Counting %s in %d runs of %d ns, the process has %+.3g a run beside its description, with a standard error of %.2g",
                            kind,
                            RUNS,
                            span,
                            sum / RUNS,
                            error / RUNS));
        }
    }
}
