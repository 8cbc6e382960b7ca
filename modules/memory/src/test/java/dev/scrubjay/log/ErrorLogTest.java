package dev.scrubjay.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.OnUncorrectable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ErrorLogTest {
    private final EccMemory ram = EccMemory.builder()
            .code("secded:8")
            .words(5000)
            .logCapacity(1500)
            .onUncorrectable(OnUncorrectable.RETURN)
            .build();
    private final ErrorLog log = ram.errorLog();

    @AfterEach
    void close() {
        ram.close();
    }

    private void error(long word, int... bits) {
        ram.faults().flipBits(word, bits);
        ram.readWord(word);
    }

    @Test
    void keepsTheNewestAndCountsWhatItDrops() {
        AtomicInteger heard = new AtomicInteger();
        log.addListener(event -> heard.incrementAndGet());
        LongStream.range(0, 4000).forEach(word -> error(word, 4));
        assertThat(log.events())
                .extracting(ErrorEvent::word)
                .isEqualTo(LongStream.range(2500, 4000).boxed().toList());
        assertThat(List.of(log.dropped(), log.corrected(), (long) heard.get())).containsExactly(2500L, 4000L, 4000L);
    }

    @Test
    void recordsTimeWordCellAndSyndrome() {
        ram.advanceNanos(77);
        error(9, 4);
        ErrorEvent event = log.events().get(0);
        assertThat(event)
                .isEqualTo(new ErrorEvent(
                        77,
                        9,
                        Optional.of(new Cell(0, 0, 9 * 13 + 4)),
                        event.syndrome(),
                        ErrorKind.CORRECTED,
                        FoundBy.READ));
        assertThat(event.syndrome() & 0xF).as("bit 4 is position 5").isEqualTo(5);
    }

    @Test
    void latchesTheFirstErrorUntilAWorseOneComes() {
        error(1, 0);
        assertThat(log.latchOverflowed()).isFalse();
        error(2, 0);
        assertThat(log.latched().map(ErrorEvent::word)).contains(1L);
        assertThat(log.latchOverflowed()).isTrue();
        error(3, 0, 1);
        error(4, 0, 1);
        assertThat(log.latched().map(ErrorEvent::word)).contains(3L);
        log.clearLatch();
        assertThat(log.latched()).isEmpty();
        assertThat(log.latchOverflowed()).isFalse();
    }

    @Test
    void aThresholdFiresAtTheNthErrorOnlyAndIsArmedAgainByClearing() {
        List<Long> fired = new ArrayList<>();
        log.onThreshold(ErrorKind.CORRECTED, 3, event -> fired.add(event.word()));
        error(100, 0, 1);
        LongStream.range(0, 5).forEach(word -> error(word, 0));
        log.clear();
        LongStream.range(10, 15).forEach(word -> error(word, 0));
        assertThat(fired).containsExactly(2L, 12L);
    }

    @Test
    void aListenerThatReadsTheFaultyWordIsStoppedAndToldToPeek() {
        log.addListener(event -> ram.readWord(event.word()));
        assertThatThrownBy(() -> error(1, 0))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("peek");
        assertThat(ram.readWord(2)).isZero();
    }

    @Test
    void aListenerThatThrowsStopsNeitherTheOthersNorAStrike() {
        List<Object> heard = new ArrayList<>();
        Strikes one = Strikes.exactly(1, Duration.ofSeconds(1)).withShape(StrikeShape.column(2));
        try (EccMemory struck = EccMemory.builder()
                .code("hsiao:32")
                .words(1 << 20)
                .addFaults(one)
                .patrolEvery(Duration.ofSeconds(1))
                .build()) {
            struck.faults().addListener(event -> struck.advanceNanos(1));
            struck.faults().addListener(heard::add);
            struck.errorLog().addListener(event -> {
                throw new ArithmeticException();
            });
            struck.errorLog().addListener(heard::add);
            assertThatThrownBy(() -> struck.advance(Duration.ofSeconds(3)))
                    .hasMessageContaining("must not move the clock");
            assertThatThrownBy(() -> struck.advance(Duration.ofSeconds(3))).isInstanceOf(ArithmeticException.class);
            assertThat(heard).hasSize(3);
            assertThat(List.of(struck.counters().strikes(), struck.counters().upsetCells()))
                    .containsExactly(1L, 2L);
        }
    }

    @Test
    void blamesTheCellThatWasCorrectedAndNotAnUnusedBit() {
        try (EccMemory mlc = EccMemory.builder().code("ip-daec:32").words(1).build()) {
            mlc.faults().flipBits(0, 35, 39);
            mlc.readWord(0);
            assertThat(mlc.errorLog().events().get(0).cell())
                    .contains(mlc.layout().cellOf(0, 13));
        }
    }
}
