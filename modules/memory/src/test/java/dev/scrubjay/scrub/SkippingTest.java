package dev.scrubjay.scrub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.Counters;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.memory.Storage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Skipping clean words must not be visible. */
class SkippingTest {
    private static MemoryBuilder calm(String code, int words, long seed) {
        return EccMemory.builder()
                .code(code)
                .words(words)
                .seed(seed)
                .interleave(2)
                .spareWords(2)
                .powerUp(PowerUp.RANDOM_DATA)
                .onUncorrectable(OnUncorrectable.RETURN)
                .groundTruth(true)
                .logCapacity(100_000)
                .controller(StandardController.defaults()
                        .withSpareAfter(seed % 2 == 0 ? 0 : 3)
                        .withPoison(seed % 3 == 0));
    }

    private static MemoryBuilder busy(String code, int words, long period, long seed) {
        return calm(code, words, seed)
                .addFaults(Strikes.atRate(0.01, Duration.ofNanos(period))
                        .withShape(StrikeShape.ofSizes(Map.of(1, 5, 3, 1), 0.5))
                        .withShift(LevelShift.of(Map.of(1, 4, 2, 2, 4, 1), 0.5)));
    }

    /** Host accesses and defects at random times, the same for any memory. */
    private static List<Object> exercise(EccMemory ram, long period, long seed, LongConsumer advanceTo) {
        Random random = new Random(seed);
        List<Object> seen = new ArrayList<>();
        for (int step = 0; step < 30; step++) {
            advanceTo.accept(ram.nowNanos() + random.nextLong(period));
            long word = random.nextLong(ram.words());
            switch (random.nextInt(5)) {
                case 0 -> ram.writeWord(word, random.nextLong());
                case 1 -> ram.writeByte(4 * word + 1, (byte) random.nextInt());
                case 2 ->
                    ram.faults().addDefect(new Defect.StuckCell(ram.layout().cellOf(word, step % 10), 1));
                default -> seen.add(ram.readWord(word));
            }
        }
        Counters counters = ram.counters();
        seen.addAll(List.of(
                ram.errorLog().events(),
                counters.scrubReads(),
                counters.scrubRewrites(),
                counters.upsetCells(),
                counters.sparesLeft(),
                ram.groundTruth().silentReads(),
                ram.groundTruth().flaggedReads(),
                ram.groundTruth().firstFailure()));
        return seen;
    }

    @Property(seed = "1", tries = 300)
    void patrolGivesTheEventsAndCountersOfVisitingEveryWordByHand(
            @ForAll @IntRange(min = 1, max = 40) int words,
            @ForAll @LongRange(min = 40, max = 1_000_000_007) long period,
            @ForAll @IntRange(max = 2) int codeIndex,
            @ForAll long seed) {
        String code = List.of("hsiao:32", "ip-daec:32", "hamming:32").get(codeIndex);
        // At one instant a visit comes before a strike, so the strikes are recorded and replayed after the visit.
        Deque<FaultEvent.Upset> upsets = new ArrayDeque<>();
        List<Object> skipping;
        try (EccMemory ram = busy(code, words, period, seed)
                .patrolEvery(Duration.ofNanos(period))
                .storage(Storage.SPARSE)
                .build()) {
            ram.faults()
                    .addListener(event -> Stream.of(event)
                            .filter(FaultEvent.Upset.class::isInstance)
                            .forEach(e -> upsets.add((FaultEvent.Upset) e)));
            skipping = exercise(ram, period, seed, time -> ram.advanceNanos(time - ram.nowNanos()));
        }
        try (EccMemory ram = calm(code, words, seed).build()) {
            long[] visit = {0};
            List<Object> byHand = exercise(ram, period, seed, time -> {
                while (true) {
                    long due = ((visit[0] + 1) * period + words - 1) / words;
                    long strike =
                            upsets.isEmpty() ? Long.MAX_VALUE : upsets.peek().timeNanos();
                    ram.advanceNanos(Math.min(time, Math.min(due, strike)) - ram.nowNanos());
                    if (due == ram.nowNanos()) {
                        ram.scrubber().scrubNow(visit[0]++ % words, 1);
                    } else if (strike == ram.nowNanos()) {
                        FaultEvent.Upset upset = upsets.remove();
                        ram.faults().shiftLevel(upset.cell(), upset.toLevel() - upset.fromLevel());
                    } else {
                        return;
                    }
                }
            });
            assertThat(byHand).isEqualTo(skipping);
        }
    }

    /** The standard controller, but claiming that clean visits matter, and counting them. */
    private static ControllerFactory wantingEveryVisit(AtomicLong visits) {
        return (code, cells, errors) -> {
            Controller standard = StandardController.defaults().create(code, cells, errors);
            return (Controller) java.lang.reflect.Proxy.newProxyInstance(
                    Controller.class.getClassLoader(), new Class<?>[] {Controller.class}, (proxy, method, args) -> {
                        visits.addAndGet(method.getName().equals("beginScrub") ? 1 : 0);
                        return method.getName().equals("ignoresCleanVisits")
                                ? Boolean.FALSE
                                : method.invoke(standard, args);
                    });
        };
    }

    @Property(seed = "2", tries = 300)
    void everyPolicyGivesTheSameWhenTheControllerGetsEveryVisit(
            @ForAll @IntRange(min = 1, max = 40) int words,
            @ForAll @LongRange(min = 2000, max = 100_000) long period,
            @ForAll @IntRange(max = 4) int kind,
            @ForAll long seed) {
        Duration time = Duration.ofNanos(period);
        Environment orbit = Environment.repeating(List.of(
                new Environment.Phase("a", time.dividedBy(3), 1),
                new Environment.Phase("b", time.dividedBy(7), 1),
                new Environment.Phase("c", time.dividedBy(2), 1)));
        ScrubPolicy policy = List.of(
                        ScrubPolicies.patrol(time),
                        ScrubPolicies.refresh(time),
                        ScrubPolicies.adaptive(time.dividedBy(8), time, time, 0.5),
                        ScrubPolicies.scheduled(orbit, Map.of("a", time, "b", time.dividedBy(5))),
                        ScrubPolicies.idle(time, 0.1, Duration.ofNanos(50)))
                .get(kind);
        AtomicLong visits = new AtomicLong();
        MemoryBuilder builder = busy("ip-daec:32", words, period, seed).scrub(policy);
        try (EccMemory skipping =
                        builder.controller(StandardController.defaults()).build();
                EccMemory every = builder.controller(wantingEveryVisit(visits)).build()) {
            assertThat(exercise(every, period, seed, to -> every.advanceNanos(to - every.nowNanos())))
                    .isEqualTo(exercise(skipping, period, seed, to -> skipping.advanceNanos(to - skipping.nowNanos())));
            assertThat(skipping.counters().scrubReads()).isEqualTo(visits.get());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomVisitsArePoissonWhetherMadeOrSkipped(boolean everyVisit) {
        int runs = 1500;
        double mean = 8 * 5;
        double[] counts = IntStream.range(0, runs)
                .mapToDouble(seed -> {
                    try (EccMemory ram = busy("hsiao:32", 8, 1_000_000, seed)
                            .scrub(ScrubPolicies.random(Duration.ofMillis(1)))
                            .controller(
                                    everyVisit ? wantingEveryVisit(new AtomicLong()) : StandardController.defaults())
                            .build()) {
                        ram.advance(Duration.ofMillis(5));
                        return ram.counters().scrubReads();
                    }
                })
                .toArray();
        // Four standard errors of the mean, and of the mean square, of a Poisson count.
        assertThat(Arrays.stream(counts).average().orElseThrow()).isCloseTo(mean, within(4 * Math.sqrt(mean / runs)));
        assertThat(Arrays.stream(counts)
                        .map(count -> (count - mean) * (count - mean))
                        .average()
                        .orElseThrow())
                .isCloseTo(mean, within(4 * Math.sqrt((mean + 2 * mean * mean) / runs)));
    }
}
