package dev.scrubjay.testkit.internal.scrub;

import static dev.scrubjay.scrub.ScrubSchedule.NEVER;
import static dev.scrubjay.testkit.internal.Violation.require;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.testkit.internal.Differences;
import dev.scrubjay.testkit.internal.Snapshots;
import dev.scrubjay.testkit.internal.Violation;
import dev.scrubjay.testkit.internal.scrub.ScheduleBench.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The promises of {@link ScrubSchedule}, each tried at many instants of a seeded run. */
public final class ScheduleChecks {
    private static final int INSTANTS = 200;
    private static final int RANDOM_RUNS = 500;

    /** A right policy is this many standard errors off about once in two million comparisons. */
    private static final double TOLERANCE = 5;

    private static final String SKIPPING = "Skipping clean words changes when a word is visited";
    private static final String SKIPPED_COUNT = "Skipping clean words changes the count of visits";

    private final ScrubPolicy policy;
    private final int words;
    private final long span;
    private final long seed;

    /** Prepares the checks of a policy. */
    public ScheduleChecks(ScrubPolicy policy, int words, Duration span, long seed) {
        if (span.compareTo(Duration.ofNanos(INSTANTS)) < 0 || span.compareTo(Duration.ofDays(36_525)) > 0) {
            throw new IllegalArgumentException("span() must be from " + INSTANTS + " ns to 100 years, not " + span);
        }
        this.policy = policy;
        this.words = checked(words);
        this.span = span.toNanos();
        this.seed = seed;
    }

    private static int checked(int words) {
        if (words < 1 || words > 10_000) {
            throw new IllegalArgumentException("words() must be from 1 to 10000, not " + words);
        }
        return words;
    }

    /** Returns 16 of the policy's first periods, within the clock's range, or a day if it starts with none. */
    public static Duration usualSpan(ScrubPolicy policy, int words, long seed) {
        long period =
                new ScheduleBench(policy, checked(words), 0, seed).schedule().periodNanos();
        require(period > 0, "periodNanos() is not positive", () -> "It is " + period + " at the start");
        long longest = Duration.ofDays(36_525).toNanos() / 16;
        return period == NEVER
                ? Duration.ofDays(1)
                : Duration.ofNanos(Math.max(INSTANTS, 16 * Math.min(period, longest)));
    }

    /** Runs a check, and puts what repeats it into any failure. */
    public void run(Consumer<ScheduleChecks> check) {
        try {
            check.accept(this);
        } catch (Violation violation) {
            throw violation.after(words + " words over " + span + " ns, seed " + seed + ":");
        }
    }

    private ScheduleBench start() {
        return new ScheduleBench(policy, words, span, seed);
    }

    private boolean isRandom() {
        return start().watchAll().runUntil(span).drewVisit();
    }

    /** Returns rising times up to the span: seeded ones, and those of visits with the nanosecond before each. */
    private long[] instants() {
        RandomGenerator random = new RandomStream(seed);
        List<Visit> visits = start().watchAll().runUntil(span).made();
        LongStream edges = IntStream.range(0, Math.min(visits.size(), INSTANTS))
                .mapToLong(i -> visits.get(random.nextInt(visits.size())).nanos())
                .flatMap(nanos -> LongStream.of(nanos - 1, nanos));
        return Stream.of(edges, random.longs(INSTANTS, 0, span), LongStream.of(0, span))
                .flatMapToLong(Function.identity())
                .sorted()
                .distinct()
                .toArray();
    }

    public void answersHold() {
        boolean random = isRandom();
        ScheduleBench run = start().watchAll();
        for (long instant : instants()) {
            run.runUntil(instant);
            // A schedule that draws its answers gives a new one each time, and only the one that was kept counts.
            for (Visit visit : random ? List.<Visit>of() : run.due()) {
                long again = run.schedule().nextVisitNanos(visit.word());
                require(
                        again == visit.nanos(),
                        "A visit moves without a call of reschedule()",
                        () -> "The memory awaits " + visit + "; asked at " + instant + " ns, the schedule says "
                                + again);
            }
        }
    }

    public void counts() {
        ScheduleBench run = start().watchAll();
        for (long instant : instants()) {
            requireCount(run.runUntil(instant), "visits() does not count the visits that nextVisitNanos gives");
        }
    }

    private static void requireCount(ScheduleBench run, String bug) {
        long counted = run.schedule().visits();
        require(
                counted == run.visitsMade(),
                bug,
                () -> "By " + run.nowNanos() + " ns there were " + run.visitsMade() + " visits, and visits() is "
                        + counted);
    }

    public void skipping() {
        if (isRandom()) {
            skippingInDistribution();
            return;
        }
        ScheduleBench every = start().watchAll().runUntil(span);
        ScheduleBench late = start();
        long[] since = new RandomStream(seed).longs(words, 0, span).sorted().toArray();
        List<Integer> order = new ArrayList<>(IntStream.range(0, words).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        long[] watchedFrom = new long[words];
        for (int i = 0; i < words; i++) {
            late.runUntil(since[i]).watch(order.get(i));
            watchedFrom[order.get(i)] = since[i];
        }
        List<Visit> expected = every.made().stream()
                .filter(visit -> visit.nanos() > watchedFrom[visit.word()])
                .toList();
        Differences.requireNone(
                expected, late.runUntil(span).made(), SKIPPING, "Asking from the start", "asking from a later time");
        Differences.requireNone(
                List.of(every.schedule().visits()),
                List.of(late.schedule().visits()),
                SKIPPED_COUNT,
                "Making every visit",
                "skipping some");
        Differences.requireNone(
                mission(false),
                mission(true),
                "A memory that skips clean words differs from one that visits all",
                "Making every visit",
                "skipping");
    }

    /** Compares independent runs by the wait for one word's visit from a seeded instant, and by the final count. */
    private void skippingInDistribution() {
        double[][] waits = new double[2][RANDOM_RUNS];
        double[][] counts = new double[2][RANDOM_RUNS];
        RandomGenerator random = new RandomStream(seed);
        for (int n = 0; n < RANDOM_RUNS; n++) {
            for (int skipping = 0; skipping < 2; skipping++) {
                int word = random.nextInt(words);
                long from = span / 4 + random.nextLong(span / 4);
                ScheduleBench run = new ScheduleBench(policy, words, span, random.nextLong());
                if (skipping == 1) {
                    run.runUntil(from).watch(word);
                } else {
                    run.watchAll();
                }
                long visited = run.runUntil(span).made().stream()
                        .filter(visit -> visit.word() == word && visit.nanos() > from)
                        .mapToLong(Visit::nanos)
                        .findFirst()
                        .orElse(span);
                waits[skipping][n] = (double) (visited - from);
                counts[skipping][n] = (double) run.schedule().visits();
            }
        }
        requireSameMean(waits, SKIPPING, "wait for a visit, in ns,");
        requireSameMean(counts, SKIPPED_COUNT, "count");
    }

    private static void requireSameMean(double[][] samples, String bug, String what) {
        double[] means = new double[2];
        double variance = 0;
        for (int i = 0; i < 2; i++) {
            double mean = Arrays.stream(samples[i]).average().orElseThrow();
            means[i] = mean;
            variance +=
                    Arrays.stream(samples[i]).map(x -> (x - mean) * (x - mean)).sum() / (RANDOM_RUNS - 1) / RANDOM_RUNS;
        }
        double error = StrictMath.sqrt(variance);
        require(
                Math.abs(means[0] - means[1]) <= TOLERANCE * error,
                bug,
                () -> String.format(
                        Locale.ROOT,
                        "Over %d runs the mean %s is %.6g with every visit made and %.6g with skipping; the standard error is %.3g",
                        RANDOM_RUNS,
                        what,
                        means[0],
                        means[1],
                        error));
    }

    /** Returns the log and counters of a real memory under strikes and host reads. */
    private List<String> mission(boolean skipping) {
        ControllerFactory standard = StandardController.defaults();
        List<String> seen = new ArrayList<>();
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(words)
                .scrub(policy)
                .seed(seed)
                .controller(
                        skipping
                                ? standard
                                : (code, cells, errors) ->
                                        new EveryVisitController(standard.create(code, cells, errors)))
                .onUncorrectable(OnUncorrectable.RETURN)
                .addFaults(Strikes.exactly(3L * words, Duration.ofNanos(span)))
                .build()) {
            ram.errorLog().addListener(event -> seen.add(event.toString()));
            for (int i = 0; i < INSTANTS; i++) {
                ram.advanceNanos(span / INSTANTS);
                ram.readWord(i % words);
                seen.add(ram.counters().scrubReads() + " visits and "
                        + ram.counters().scrubRewrites() + " rewrites by " + ram.nowNanos() + " ns");
            }
        }
        return seen;
    }

    public void steadyPeriod() {
        ScheduleBench run = start().watchAll();
        long period = run.schedule().periodNanos();
        assumeTrue(run.schedule().hasSteadyPeriod(), "hasSteadyPeriod() is false");
        for (long instant : instants()) {
            long present = run.runUntil(instant).schedule().periodNanos();
            require(
                    present == period,
                    "hasSteadyPeriod() is true, but the period changes",
                    () -> "It was " + period + " ns, and at " + instant + " ns it is " + present + " ns");
        }
        requirePace(run, 0, period, "periodNanos() is not the mean time between visits");
    }

    /** A word's visits can be one off for the phase at either end; random ones vary no more than Poisson's. */
    private void requirePace(ScheduleBench run, long from, long period, String bug) {
        long visited = run.made().stream().mapToInt(Visit::word).distinct().count();
        long visits = run.made().stream().filter(visit -> visit.nanos() > from).count();
        long among = visited == 0 ? words : visited;
        double expected = period == NEVER ? 0 : (double) among * (span - from) / period;
        double slack = among + (run.drewVisit() ? TOLERANCE * StrictMath.sqrt(expected) : 0);
        require(
                Math.abs(visits - expected) <= slack,
                bug,
                () -> "With a period of " + period + " ns, " + among + " words should get about " + Math.round(expected)
                        + " visits from " + from + " ns on, and got " + visits);
    }

    public void setPeriod() {
        long change = span / 3;
        ScheduleBench run = start().watchAll().runUntil(change);
        long period = slower(run.schedule().periodNanos());
        assumeTrue(run.setPeriod(period), "the schedule has no period to set");
        for (long instant : instants()) {
            requireCount(run.runUntil(Math.max(change, instant)), "Setting the period upsets the count of visits");
        }
        if (run.schedule().hasSteadyPeriod()) {
            String bug = "Setting the period does not change the pace to it";
            require(
                    run.schedule().periodNanos() == period,
                    bug,
                    () -> "It was set to " + period + " ns, and is "
                            + run.schedule().periodNanos() + " ns");
            requirePace(run, change, period, bug);
        }
    }

    private long slower(long period) {
        return Math.max(words, 2 * Math.min(period, span / 4));
    }

    public void refreshOrder() {
        ScheduleBench run = start().watchAll();
        assumeTrue(run.schedule().refreshes(), "refreshes() is false");
        long period = run.schedule().periodNanos();
        List<Visit> visits = run.runUntil(span).made();
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            long gap = visit.nanos() - (i == 0 ? 0 : visits.get(i - 1).nanos());
            int next = i % words;
            require(
                    visit.word() == next && Math.abs(gap - period / words) <= 1,
                    "refreshes() is true, but the visits are not in address order at an even pace",
                    () -> "There is " + visit + " after a gap of " + gap + " ns; word " + next + " is due after "
                            + period / words + " ns");
        }
    }

    public void determinism() {
        List<Visit> alone = start().watchAll().runUntil(span).made();
        Differences.requireNone(
                alone,
                start().watchAll().runUntil(span).made(),
                "Two runs with one seed differ",
                "The first run",
                "the second");
        ScheduleBench shared = start().watchAll();
        ScheduleBench other = new ScheduleBench(policy, words, span, ~seed).watchAll();
        for (long instant : instants()) {
            other.runUntil(instant);
            shared.runUntil(instant);
        }
        Differences.requireNone(
                alone, shared.made(), "Two schedules of one policy share state", "A run alone", "one beside another");
        ScheduleBench plain = start();
        ScheduleBench counted = start();
        plain.watch(0);
        counted.watch(0);
        for (long instant : instants()) {
            counted.runUntil(instant).schedule().visits();
        }
        Differences.requireNone(
                plain.runUntil(span).made(),
                counted.made(),
                "Reading visits() changes the run",
                "A run left alone",
                "one whose count is read");
    }

    public void snapshots() {
        assumeTrue(Snapshots.isSupportedBy(start().schedule()), "the schedule does not implement save");
        Differences.requireNone(
                interrupted(run -> {}),
                interrupted(ScheduleBench::continueFromSnapshot),
                "A snapshot loses some of the schedule's state",
                "An unbroken run",
                "a restored one");
    }

    /** Returns the record of a run that skips every other word and has its period set, with an action at each instant. */
    private List<String> interrupted(Consumer<ScheduleBench> action) {
        ScheduleBench run = start();
        IntStream.range(0, words).filter(word -> word % 2 == 0).forEach(run::watch);
        List<String> seen = new ArrayList<>();
        long[] instants = instants();
        for (int i = 0; i < instants.length; i++) {
            run.runUntil(instants[i]);
            if (i == instants.length / 2) {
                run.setPeriod(slower(run.schedule().periodNanos()));
            }
            action.accept(run);
            seen.add(run.schedule().visits() + " visits by " + instants[i] + " ns and a period of "
                    + run.schedule().periodNanos() + " ns");
        }
        run.made().forEach(visit -> seen.add(visit.toString()));
        return seen;
    }
}
