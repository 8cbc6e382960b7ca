package dev.scrubjay.scrub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.Status;
import dev.scrubjay.environment.Environment;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.Storage;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class PoliciesTest {
    private static final long SECOND = 1_000_000_000;

    private static EccMemory memory(long words, ScrubPolicy policy) {
        return EccMemory.builder()
                .code("hsiao:32")
                .words(words)
                .storage(Storage.SPARSE)
                .scrub(policy)
                .build();
    }

    private static List<Long> visitTimes(EccMemory ram) {
        return ram.errorLog().events().stream().map(ErrorEvent::timeNanos).toList();
    }

    @Property(seed = "1", tries = 500)
    void patrolIsExactToTheNanosecondAtAnySize(
            @ForAll @LongRange(min = 1, max = 1L << 40) long words,
            @ForAll @LongRange(min = 1L << 40, max = 2_000_000_000_000_000_000L) long period,
            @ForAll long seed) {
        long word = new Random(seed).nextLong(words);
        BigInteger size = BigInteger.valueOf(words);
        long first = BigInteger.valueOf(word + 1)
                .multiply(BigInteger.valueOf(period))
                .add(size.subtract(BigInteger.ONE))
                .divide(size)
                .longValueExact();
        try (EccMemory ram = memory(words, ScrubPolicies.patrol(Duration.ofNanos(period)))) {
            ram.faults().flipBits(word, 0, 1);
            ram.advanceNanos(first + period - 1);
            assertThat(ram.counters().scrubReads()).isEqualTo(words + word);
            ram.advanceNanos(1);
            assertThat(ram.counters().scrubReads()).isEqualTo(words + word + 1);
            assertThat(visitTimes(ram)).containsExactly(first, first + period);
            assertThat(ram.counters().scrubRewrites()).isZero();
        }
    }

    @Test
    void aNewPeriodGoesOnFromWhereThePatrolIs() {
        try (EccMemory ram = memory(10, ScrubPolicies.patrol(Duration.ofSeconds(100)))) {
            ram.advance(Duration.ofSeconds(35));
            ram.faults().flipBits(1, 0);
            ram.faults().flipBits(3, 0);
            ram.scrubber().setPeriod(Duration.ofSeconds(20));
            ram.advance(Duration.ofSeconds(20));
            // It was half way to word 3, and now takes 2 s a word.
            assertThat(visitTimes(ram)).containsExactly(36 * SECOND, 52 * SECOND);
            assertThat(ram.counters().scrubReads()).isEqualTo(13);
        }
    }

    @Test
    void scrubsARangeNowAndInSteps() {
        try (EccMemory ram = memory(1L << 36, ScrubPolicies.none())) {
            LongStream.of(4, 5, 1L << 35).forEach(word -> ram.faults().flipBits(word, 38));
            assertThat(ram.scrubber().scrubNow(5, 1L << 35)).isEqualTo(Status.CORRECTED);
            assertThat(ram.errorLog().events()).extracting(ErrorEvent::word).containsExactly(5L, 1L << 35);
            assertThat(ram.counters().scrubReads()).isEqualTo(1L << 35);

            assertThat(ram.scrubber().beginVisit(4)).isEqualTo(Status.CORRECTED);
            ram.writeWord(4, 77);
            ram.scrubber().finishVisit();
            assertThat(ram.readWord(4)).isEqualTo(77);
            assertThat(ram.counters().scrubRewrites()).isEqualTo(2);
            assertThatThrownBy(() -> ram.scrubber().setPeriod(Duration.ofHours(1)))
                    .hasMessageContaining("no period");
        }
    }

    @Test
    void refreshRewritesEveryWord() {
        try (EccMemory ram = memory(1000, ScrubPolicies.refresh(Duration.ofSeconds(1)))) {
            ram.faults().flipBits(3, 0);
            ram.faults().flipBits(4, 0, 1);
            ram.advance(Duration.ofSeconds(5));
            assertThat(ram.counters().scrubRewrites())
                    .as("all but the uncorrectable one")
                    .isEqualTo(5 * 999);
        }
    }

    @Test
    void adaptiveFollowsTheErrorRateWithinBounds() {
        try (EccMemory ram = memory(
                100,
                ScrubPolicies.adaptive(Duration.ofSeconds(2), Duration.ofSeconds(64), Duration.ofSeconds(100), 1))) {
            List<Long> periods = new ArrayList<>();
            for (int errors : new int[] {0, 10, 90, 0, 0, 4, 0, 0}) {
                IntStream.range(0, errors).forEach(word -> ram.faults().flipBits(word, 0));
                ram.advance(Duration.ofSeconds(100));
                periods.add(ram.scrubber().period().orElseThrow().toSeconds());
            }
            assertThat(periods).containsExactly(64L, 10L, 2L, 4L, 8L, 25L, 50L, 64L);
        }
    }

    @Test
    void scheduledTakesItsPaceFromThePhase() {
        Environment orbit = Environment.repeating(List.of(
                new Environment.Phase("quiet", Duration.ofSeconds(60), 1),
                new Environment.Phase("SAA", Duration.ofSeconds(10), 100),
                new Environment.Phase("downlink", Duration.ofSeconds(30), 1)));
        try (EccMemory ram = memory(
                4,
                ScrubPolicies.scheduled(
                        orbit, Map.of("quiet", Duration.ofSeconds(40), "saa", Duration.ofSeconds(4))))) {
            ram.faults().flipBits(3, 0, 1);
            ram.advance(Duration.ofSeconds(150));
            // 1.5 sweeps while quiet, 2.5 in the anomaly, none in the downlink.
            assertThat(visitTimes(ram))
                    .containsExactly(40 * SECOND, 62 * SECOND, 66 * SECOND, 70 * SECOND, 140 * SECOND);
            ram.faults().flipBits(3, 0, 1);
            ram.advance(Duration.ofSeconds(100_000_000 - 150));
            assertThat(ram.counters().scrubReads()).isEqualTo(4 * 4 * 1_000_000);
        }
    }

    @Test
    void idleOnlyKeepsToItsBudgetAndYieldsToTheHost() {
        try (EccMemory ram = memory(100, ScrubPolicies.idle(Duration.ofNanos(1), 0.25, Duration.ofNanos(1024 * 10)))) {
            // 100 visits of 10 ns in a quarter of the time.
            assertThat(ram.scrubber().period()).contains(Duration.ofNanos(4000));
            IntStream.range(0, 896).forEach(i -> ram.readWord(0));
            ram.advanceNanos(10_240);
            assertThat(ram.scrubber().period()).as("the host left an eighth").contains(Duration.ofNanos(8000));
            ram.advanceNanos(10_240);
            assertThat(ram.scrubber().period()).contains(Duration.ofNanos(4000));
        }
    }
}
