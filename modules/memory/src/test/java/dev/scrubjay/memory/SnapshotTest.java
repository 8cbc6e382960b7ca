package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.input.InputException;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    @TempDir
    Path dir;

    static Stream<ScrubPolicy> policies() {
        Environment orbit = Environment.repeating(
                List.of(new Environment.Phase("a", SECOND, 1), new Environment.Phase("b", SECOND, 1)));
        return Stream.of(
                ScrubPolicies.none(),
                ScrubPolicies.patrol(SECOND),
                ScrubPolicies.random(SECOND),
                ScrubPolicies.refresh(SECOND),
                ScrubPolicies.adaptive(Duration.ofMillis(10), SECOND, SECOND, 2),
                ScrubPolicies.scheduled(orbit, Map.of("a", SECOND)),
                ScrubPolicies.idle(SECOND, 1e-5, SECOND));
    }

    private static MemoryBuilder builder(ScrubPolicy policy) {
        return EccMemory.builder()
                .code("ip-daec:32")
                .words(200)
                .spareWords(3)
                .scrub(policy)
                .logCapacity(50)
                .groundTruth(true)
                .powerUp(PowerUp.RANDOM_DATA)
                .onUncorrectable(OnUncorrectable.POISON)
                .controller(StandardController.defaults().withSpareAfter(4))
                .addFaults(Strikes.atRate(0.005, SECOND).withShape(StrikeShape.column(2)))
                .addFaults(Strikes.exactly(40, Duration.ofSeconds(30)));
    }

    /** Uses everything that has state, and returns all that can be seen. It leaves a mask armed and a visit open. */
    private static List<Object> exercise(EccMemory ram, long seed) {
        Random random = new Random(seed);
        List<Object> seen = new ArrayList<>();
        for (int step = 0; step < 100; step++) {
            long word = random.nextLong(ram.words());
            ram.writeShort(4 * random.nextLong(ram.words()), (short) step);
            ram.scrubber().finishVisit();
            ram.advanceNanos(random.nextLong(200_000_000));
            seen.addAll(List.of(
                    ram.readWord(word),
                    ram.lastStatus(),
                    Arrays.toString(ram.faults().flipRandomBits(word, 1))));
            if (step % 33 == 0) {
                ram.faults()
                        .addDefect(
                                step == 33
                                        ? new Defect.StuckRow(0, seed, 2)
                                        : step == 66
                                                ? new Defect.StuckColumn(0, (int) seed, 0)
                                                : new Defect.StuckCell(
                                                        ram.layout().cellOf(word, 0), 7));
                ram.faults().flipOnNextWrite(2);
                ram.scrubber().beginVisit(word);
            }
        }
        Counters counters = ram.counters();
        seen.addAll(List.of(
                ram.nowNanos(),
                ram.errorLog().events(),
                ram.errorLog().dropped(),
                ram.errorLog().latched(),
                ram.faults().defects(),
                counters.scrubReads(),
                counters.scrubRewrites(),
                counters.strikes(),
                counters.busyNanos(),
                counters.sparesLeft(),
                ram.groundTruth().silentReads(),
                ram.groundTruth().firstFailure(),
                ram.scrubber().period()));
        return seen;
    }

    private byte[] stateOf(EccMemory ram) throws IOException {
        ram.saveSnapshot(dir.resolve("state"));
        return Files.readAllBytes(dir.resolve("state"));
    }

    @ParameterizedTest
    @MethodSource("policies")
    void aRestoredRunGoesOnBitForBit(ScrubPolicy policy) throws IOException {
        for (Storage storage : Storage.values()) {
            try (EccMemory first = builder(policy).storage(storage).build();
                    EccMemory second = builder(policy).storage(storage).seed(99).build()) {
                exercise(first, 1);
                exercise(second, 2);
                first.saveSnapshot(dir.resolve("half way"));
                second.restoreSnapshot(dir.resolve("half way"));
                assertThat(exercise(second, 3)).isEqualTo(exercise(first, 3));
                assertThat(stateOf(second)).isEqualTo(stateOf(first));
            }
        }
    }

    @Test
    void aCutOrDamagedFileIsRefusedAndChangesNothing() throws IOException {
        try (EccMemory ram = builder(ScrubPolicies.patrol(SECOND)).build()) {
            exercise(ram, 1);
            byte[] whole = stateOf(ram);
            exercise(ram, 2);
            byte[] before = stateOf(ram);
            Random random = new Random(1);
            for (int i = 0; i < 200; i++) {
                byte[] spoilt = Arrays.copyOf(
                        whole, i < 30 ? i : i < 100 ? random.nextInt(whole.length) : whole.length + i % 2);
                if (spoilt.length == whole.length) {
                    spoilt[random.nextInt(spoilt.length)] ^= (byte) (1 << random.nextInt(8));
                }
                Path file = Files.write(dir.resolve("spoilt"), spoilt);
                assertThatThrownBy(() -> ram.restoreSnapshot(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageFindingMatch("damaged|not a Scrubjay");
            }
            assertThat(stateOf(ram)).isEqualTo(before);
        }
    }

    @Test
    void aSnapshotOfAnotherMemoryIsRefusedByTheSettingThatDiffers() {
        ScrubPolicy patrol = ScrubPolicies.patrol(SECOND);
        try (EccMemory ram = builder(patrol).build()) {
            ram.saveSnapshot(dir.resolve("s"));
        }
        Map.of(
                        "code",
                        builder(patrol).code("ip-daec-packed:32"),
                        "words",
                        builder(patrol).words(201),
                        "level map",
                        builder(patrol).levelMap(LevelMap.GRAY),
                        "scrub policy",
                        builder(ScrubPolicies.random(SECOND)),
                        "fault models",
                        builder(patrol).addFaults(Strikes.atRate(1, SECOND)),
                        "controller",
                        builder(patrol).controller(StandardController.defaults()))
                .forEach((setting, builder) -> {
                    try (EccMemory other = builder.build()) {
                        other.writeWord(0, 5);
                        assertThatThrownBy(() -> other.restoreSnapshot(dir.resolve("s")))
                                .hasMessageContaining("another memory: " + setting + " is");
                        assertThat(other.readWord(0)).isEqualTo(5);
                    }
                });
    }

    @Test
    void aPluginThatCannotBeSavedLeavesTheEarlierFileWhole() throws IOException {
        Path file = Files.writeString(dir.resolve("s"), "earlier");
        FaultModel unsaved = context -> new FaultProcess() {
            @Override
            public long nextNanos() {
                return NEVER;
            }

            @Override
            public void fire() {
                throw new AssertionError("never due");
            }
        };
        try (EccMemory ram = builder(ScrubPolicies.none()).addFaults(unsaved).build()) {
            assertThatThrownBy(() -> ram.saveSnapshot(file)).hasMessageContaining("implement save and restore");
        }
        assertThat(file).hasContent("earlier");
        assertThat(dir.toFile().list()).containsExactly("s");
    }
}
