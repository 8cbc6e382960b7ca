package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.controller.OneScratchController;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No plug-in is called from within itself, and none can change what the memory has been given. */
class PluginSafetyTest {
    private static final int PAGE = 4096;

    @ParameterizedTest
    @CsvSource({
        "PAGED, 0, 0",
        "SPARSE, 0, 0",
        "PAGED, 5000, 0",
        "SPARSE, 5000, 0",
        "PAGED, 0, 16384",
        "SPARSE, 0, 16384"
    })
    void theFirstWriteToEachPageSurvivesAControllerWithOneScratchCodeword(Storage storage, long key, long readAhead) {
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:64")
                .words(4 * PAGE)
                .storage(storage)
                .powerUp(PowerUp.RANDOM_DATA)
                .groundTruth(true)
                .controller((code, cells, errors) -> new OneScratchController(code, cells, errors, key, readAhead))
                .build()) {
            for (long page = 0; page < 4; page++) {
                ram.writeWord(page * PAGE + 7, 0xC0DE + page);
                assertThat(ram.readWord(page * PAGE + 7)).isEqualTo(0xC0DE + page);
                ram.readWord(page * PAGE + PAGE - 1);
            }
            for (long word = 0; word < ram.words(); word++) {
                ram.readWord(word);
            }
            assertThat(ram.groundTruth().firstFailure()).isEmpty();
            assertThat(ram.errorLog().events()).isEmpty();
        }
    }

    @Test
    void aPatrolMendsAndARefreshRenewsUnderAControllerThatScramblesAddresses() {
        try (EccMemory ram = EccMemory.builder()
                .code("ip-daec:32")
                .words(64)
                .powerUp(PowerUp.RANDOM_DATA)
                .groundTruth(true)
                .controller((code, cells, errors) -> new OneScratchController(code, cells, errors, 0b101101, 0))
                .scrub(ScrubPolicies.refresh(Duration.ofHours(1)))
                .addFaults(Drift.phaseChange(3).withTrackingThresholds())
                .build()) {
            assertThat(ram.physicalWord(3)).isEqualTo(3 ^ 0b101101);
            ram.faults().flipBits(3, 0);
            ram.advance(Duration.ofMinutes(4));
            assertThat(ram.errorLog().events()).extracting(ErrorEvent::word).containsExactly(3L);
            // Cells cross at 4.4e-5 within an hour, so 64 words of 14 cells have some 28 crossings in 30 days.
            ram.advance(Duration.ofDays(30));
            assertThat(ram.errorLog().corrected()).isBetween(8L, 55L);
            assertThat(ram.groundTruth().firstFailure()).isEmpty();
        }
    }

    @Test
    void aScheduleThatChangesItsPaceIsAskedAgainOnlyOnceItHasReturned() {
        ScrubPolicy hurrying = context -> new ScrubSchedule() {
            private boolean inside;
            private long visit = 1_000_000;

            @Override
            public long nextVisitNanos(long word) {
                assertThat(inside).isFalse();
                return visit > context.nowNanos() ? visit : NEVER;
            }

            @Override
            public long nextWakeNanos() {
                return visit == 1_000_000 ? 100 : NEVER;
            }

            @Override
            public void wake() {
                inside = true;
                visit = 200;
                context.reschedule();
                inside = false;
            }

            @Override
            public long visits() {
                return 0;
            }

            @Override
            public long periodNanos() {
                return visit;
            }
        };
        try (EccMemory ram =
                EccMemory.builder().code("hsiao:32").words(4).scrub(hurrying).build()) {
            ram.faults().flipBits(1, 0);
            ram.advanceNanos(1000);
            assertThat(ram.errorLog().events())
                    .extracting(ErrorEvent::timeNanos)
                    .containsExactly(200L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hsiao:64", "secded:32", "ip-daec:32", "hamming:8"})
    void aUsersControllerGivesTheSameInItsLaneAsOnTheBus(String code) {
        MemoryBuilder builder = EccMemory.builder()
                .code(code)
                .words(24)
                .powerUp(PowerUp.RANDOM_DATA)
                .patrolEvery(Duration.ofNanos(1000))
                .latency(new Latency(1, 10, 100, 1000))
                .onUncorrectable(OnUncorrectable.RETURN)
                .logCapacity(10_000)
                .controller(OneScratchController::new);
        try (EccMemory inLane = builder.build();
                EccMemory onBus = builder.storage(Storage.SPARSE).build()) {
            assertThat(CleanLaneTest.run(inLane, 1)).isEqualTo(CleanLaneTest.run(onBus, 1));
        }
    }
}
