package dev.scrubjay.rtl.internal.spi;

import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.rtl.internal.binding.Binding;
import dev.scrubjay.rtl.internal.binding.Mention;
import dev.scrubjay.rtl.internal.build.Design;
import dev.scrubjay.rtl.internal.build.Verilator;
import dev.scrubjay.rtl.internal.check.Check;
import dev.scrubjay.rtl.internal.check.Runs;
import dev.scrubjay.rtl.internal.code.Learner;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Failure;
import dev.scrubjay.rtl.internal.link.Simulator;
import dev.scrubjay.rtl.internal.scoreboard.Cells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The whole contract, for a design with one set of parameters. */
public final class Verification {
    static final String LEARNING = "learn-the-code";

    private final Binding binding;
    private final Map<String, Mention> parameters;
    private final VerifyOptions options;
    private final String filePrefix;

    private Verification(Binding binding, int set, VerifyOptions options) {
        this.binding = binding;
        this.options = options;
        parameters = binding.parameterSets().get(set);
        filePrefix = binding.parameterSets().size() == 1 ? "" : "set" + (set + 1) + "-";
    }

    /** Reads a binding, and returns a verification for each of its sets of parameters. Nothing is built yet. */
    public static List<Verification> of(Path file, VerifyOptions options) {
        Binding binding = Binding.read(file);
        return IntStream.range(0, binding.parameterSets().size())
                .mapToObj(set -> new Verification(binding, set, options))
                .toList();
    }

    /** Returns the top module and its parameters. */
    public String title() {
        return binding.sources().top().text()
                + parameters.entrySet().stream()
                        .map(entry ->
                                " " + entry.getKey() + "=" + entry.getValue().text())
                        .collect(Collectors.joining());
    }

    /**
     * Builds the design and makes every check.
     *
     * @throws dev.scrubjay.input.InputException if the design does not compile, or the binding does not fit it
     * @throws java.io.UncheckedIOException if a tool is missing, or a file cannot be written
     */
    public DesignResult run() {
        Design design = new Verilator(options.cacheFolder(), options.environment()).build(binding, parameters);
        BugReports reports = new BugReports(design, options.out(), filePrefix);
        List<CheckResult> results = new ArrayList<>();
        Optional<Profile> profile;
        try (Simulator simulator = new Simulator(design);
                Cells cells = new Cells(design.widths())) {
            Learner learner = new Learner(design);
            Optional<Failure> failure = learner.learn(simulator, 1 + Math.floorMod(options.seed(), 1 << 30));
            profile = failure.isPresent() ? Optional.empty() : Optional.of(learner.profile());
            results.add(new CheckResult(
                    LEARNING,
                    simulator.totalCycles(),
                    Optional.empty(),
                    reports.describe(LEARNING, failure, simulator, Optional.empty())));
            profile.ifPresent(known -> simulator.load(known.storage()::ramAddressOf, known.storage()::zero));
            for (Check check : Check.values()) {
                if (!options.only().isEmpty() && !options.only().contains(check.title())) {
                    continue;
                }
                Optional<String> obstacle = profile.isEmpty() || !simulator.isAlive()
                        ? Optional.of("an earlier failure prevents it")
                        : check.obstacle(design);
                results.add(obstacle.map(reason -> reports.skip(check.title(), reason))
                        .orElseGet(() -> make(check, profile.orElseThrow(), simulator, cells, reports)));
            }
        }
        Map<String, String> values = new LinkedHashMap<>();
        parameters.forEach((name, value) -> values.put(name, value.text()));
        return new DesignResult(title(), values, profile.map(Profile::summary), design.warnings(), results);
    }

    private CheckResult make(Check check, Profile profile, Simulator simulator, Cells cells, BugReports reports) {
        long before = simulator.totalCycles();
        Runs runs = new Runs(
                profile,
                simulator,
                cells,
                RandomStream.at(options.seed(), check.title().hashCode()));
        Optional<Failure> failure = runs.failureOf(each -> check.make(each, options.cycles()));
        if (failure.isEmpty() && !runs.anyWasMade()) {
            return reports.skip(check.title(), "the design promises nothing for such errors");
        }
        return new CheckResult(
                check.title(),
                simulator.totalCycles() - before,
                Optional.empty(),
                reports.describe(check.title(), failure, simulator, Optional.of(profile.storage())));
    }
}
