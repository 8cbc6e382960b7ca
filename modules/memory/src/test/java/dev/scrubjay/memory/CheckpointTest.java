package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.input.InputException;
import dev.scrubjay.scrub.ScrubPolicies;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A snapshot, which copies everything, is the measure of what a checkpoint must restore. */
class CheckpointTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private static MemoryBuilder plain(String code) {
        return EccMemory.builder()
                .code(code)
                .words(5 * 4096 + 100)
                .powerUp(PowerUp.RANDOM_DATA)
                .onUncorrectable(OnUncorrectable.RETURN);
    }

    private static MemoryBuilder busy() {
        return plain("hsiao:32")
                .spareWords(3)
                .groundTruth(true)
                .onUncorrectable(OnUncorrectable.POISON)
                .controller(StandardController.defaults().withSpareAfter(2))
                .scrub(ScrubPolicies.random(SECOND))
                .addFaults(Strikes.atRate(2e-6, SECOND));
    }

    static Stream<MemoryBuilder> memories() {
        return Stream.of(
                plain("hsiao:32"),
                plain("hsiao:64"),
                plain("secded:16"),
                plain("hsiao:128").shared(true),
                busy(),
                busy().storage(Storage.SPARSE),
                plain("ip-daec:32").words(200).addFaults(Drift.phaseChange(3)));
    }

    static byte[] snapshotOf(EccMemory ram) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ram.saveSnapshotTo(bytes);
        return bytes.toByteArray();
    }

    /** Makes a few accesses or many, in one part of the memory, and returns what the reads gave. */
    private static long exercise(EccMemory ram, long seed) {
        Random random = new Random(seed);
        long first = random.nextLong(ram.words());
        int wordBytes = ram.code().dataBits() / 8;
        long seen = 0;
        for (int left = random.nextBoolean() ? 8 : 600; left > 0; left--) {
            long word = (first + random.nextInt(5000)) % ram.words();
            switch (random.nextInt(8)) {
                case 0, 1 -> ram.writeByte(word * wordBytes, (byte) random.nextInt());
                case 2, 3 -> ram.writeInt(word * wordBytes & ~3, random.nextInt());
                case 4 -> ram.writeLong(word * wordBytes & ~7, random.nextLong());
                case 5 -> ram.faults().flipRandomBits(word, 1);
                default -> seen = 31 * seen + ram.readByte(word * wordBytes) + ram.lastLatencyNanos();
            }
        }
        if (seed % 5 == 0) {
            ram.faults().addDefect(new Defect.StuckCell(ram.layout().cellOf(first, 0), 1));
        }
        ram.advanceNanos(random.nextLong(2_000_000_000));
        return seen;
    }

    @ParameterizedTest
    @MethodSource("memories")
    void anyCheckpointCanBeRestoredInAnyOrderAndTheRunGoesOnAlike(MemoryBuilder builder) {
        record Taken(Checkpoint checkpoint, byte[] snapshot) {}
        List<Taken> taken = new ArrayList<>();
        Random random = new Random(3);
        try (EccMemory ram = builder.build();
                EccMemory twin = builder.seed(2).build()) {
            Taken last = new Taken(ram.checkpoint(), snapshotOf(ram));
            taken.add(last);
            for (int step = 1; step <= 60; step++) {
                exercise(ram, -step);
                if (step % 4 == 0) {
                    last = new Taken(ram.checkpoint(), snapshotOf(ram));
                    taken.add(last);
                    continue;
                } else if (step == 31) {
                    ram.restoreSnapshotFrom(new ByteArrayInputStream(snapshotOf(twin)));
                }
                last = random.nextBoolean() ? last : taken.get(random.nextInt(taken.size()));
                ram.restore(last.checkpoint);
                assertThat(ram.nowNanos()).isEqualTo(last.checkpoint.timeNanos());
                assertThat(snapshotOf(ram)).as("step %d", step).isEqualTo(last.snapshot);
                if (step % 6 == 1) {
                    twin.restoreSnapshotFrom(new ByteArrayInputStream(last.snapshot));
                    assertThat(exercise(ram, step)).isEqualTo(exercise(twin, step));
                    assertThat(snapshotOf(ram)).isEqualTo(snapshotOf(twin));
                }
            }
        }
    }

    @Test
    void aPageThatARestoreTookAwayIsUsedAgain() {
        try (EccMemory ram = plain("hsiao:64").build()) {
            Checkpoint start = ram.checkpoint();
            long first = ram.readWord(5000);
            long held = ram.counters().offHeapBytes();
            for (int round = 0; round < 5; round++) {
                ram.writeWord(5000, ~first);
                ram.restore(start);
                assertThat(ram.readWord(5000)).isEqualTo(first);
            }
            assertThat(ram.counters().offHeapBytes()).isEqualTo(held);
        }
    }

    @Test
    void misuseIsRefused() {
        EccMemory ram = plain("hsiao:32").build();
        Checkpoint start = ram.checkpoint();
        try (EccMemory other = plain("hsiao:32").build()) {
            assertThatThrownBy(() -> other.restore(start)).hasMessageContaining("another memory");
        }
        ram.errorLog().addListener(event -> ram.restore(start));
        ram.faults().flipBits(0, 0);
        assertThatThrownBy(() -> ram.readWord(0)).hasMessageContaining("a listener must not restore");
        ram.close();
        assertThatThrownBy(() -> ram.restore(start)).hasMessageContaining("closed");
        assertThatThrownBy(ram::checkpoint).hasMessageContaining("closed");
    }

    @Test
    void aPluginThatRestoresLessThanItSavesIsFoundAtTheCheckpoint() {
        FaultProcess forgetful = new FaultProcess() {
            @Override
            public long nextNanos() {
                return Long.MAX_VALUE;
            }

            @Override
            public void fire() {}

            @Override
            public void save(DataOutput out) throws IOException {
                out.writeInt(1);
            }

            @Override
            public void restore(DataInput in) {}
        };
        try (EccMemory ram = plain("hsiao:32").addFaults(context -> forgetful).build()) {
            assertThatThrownBy(ram::checkpoint)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("less state");
        }
    }
}
