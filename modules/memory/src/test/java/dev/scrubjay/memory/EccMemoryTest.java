package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EccMemoryTest {
    private static MemoryBuilder small(String code) {
        return EccMemory.builder().code(code).words(64);
    }

    @Test
    void correctsAThreeLevelShift() {
        try (EccMemory ram = EccMemory.builder()
                .code("ip-daec:32")
                .words(1 << 20)
                .patrolEvery(Duration.ofHours(1))
                .build()) {
            ram.writeInt(0x100, 0xCAFEBABE);
            Cell cell = ram.layout().cellOf(0x40, 2);
            // Bits 6 to 8 of 0xCAFEBABE are 010.
            assertThat(ram.faults().level(cell)).isEqualTo(2);
            ram.faults().shiftLevel(cell, 3);

            assertThat(ram.readInt(0x100)).isEqualTo(0xCAFEBABE);
            assertThat(ram.lastStatus()).isEqualTo(Status.CORRECTED);
            ErrorEvent event = ram.errorLog().events().get(0);
            assertThat(event.cell()).contains(cell);
            assertThat(event.word()).isEqualTo(0x40);
            assertThat(event.foundBy()).isEqualTo(FoundBy.READ);

            ram.advance(Duration.ofHours(1));
            assertThat(ram.faults().level(cell)).isEqualTo(2);
            assertThat(ram.errorLog().count(ErrorKind.CORRECTED, FoundBy.SCRUB)).isEqualTo(1);
            assertThat(ram.counters().scrubReads()).isEqualTo(1 << 20);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "hamming:8,1",
        "hsiao:16,2",
        "secded:24,4",
        "ip-daec:32,3",
        "hsiao:64,1",
        "none:64,3",
        "secded:72,3",
        "hsiao:512,3"
    })
    void behavesAsAByteBufferInBothOrdersAndStorages(String code, int bitsPerCell) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            for (Storage storage : Storage.values()) {
                try (EccMemory ram = small(code)
                        .bitsPerCell(bitsPerCell)
                        .byteOrder(order)
                        .storage(storage)
                        .groundTruth(true)
                        .build()) {
                    ByteBuffer model = ByteBuffer.allocate((int) ram.bytes()).order(order);
                    Random random = new Random(1);
                    for (int i = 0; i < 2000; i++) {
                        writeBoth(ram, model, random);
                        int at = random.nextInt(model.capacity() - 7);
                        assertThat(new long[] {ram.readByte(at), ram.readShort(at), ram.readInt(at), ram.readLong(at)})
                                .containsExactly(
                                        model.get(at), model.getShort(at), model.getInt(at), model.getLong(at));
                    }
                    byte[] all = new byte[model.capacity()];
                    ram.read(0, all, 0, all.length);
                    assertThat(all).isEqualTo(model.array());
                    assertThat(ram.errorLog().events()).isEmpty();
                    assertThat(ram.groundTruth().firstFailure()).isEmpty();
                }
            }
        }
    }

    private static void writeBoth(EccMemory ram, ByteBuffer model, Random random) {
        int at = random.nextInt(model.capacity() - 7);
        long value = random.nextLong();
        byte[] run = new byte[random.nextInt(Math.min(150, model.capacity() - at + 1))];
        random.nextBytes(run);
        switch (random.nextInt(6)) {
            case 0 -> {
                ram.writeByte(at, (byte) value);
                model.put(at, (byte) value);
            }
            case 1 -> {
                ram.writeShort(at, (short) value);
                model.putShort(at, (short) value);
            }
            case 2 -> {
                ram.writeInt(at, (int) value);
                model.putInt(at, (int) value);
            }
            case 3 -> {
                ram.writeLong(at, value);
                model.putLong(at, value);
            }
            case 4 -> {
                ram.write(at, run, 0, run.length);
                model.put(at, run);
            }
            default -> {
                ram.poke(at, run, 0, run.length);
                model.put(at, run);
            }
        }
    }

    @Test
    void refusesAddressesOutOfRangeAndChangesNothing() {
        try (EccMemory ram = small("hsiao:32").build()) {
            for (long address : new long[] {-1, 253, 256, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE}) {
                assertThatThrownBy(() -> ram.writeInt(address, -1)).isInstanceOf(IndexOutOfBoundsException.class);
                assertThatThrownBy(() -> ram.readInt(address)).isInstanceOf(IndexOutOfBoundsException.class);
                assertThatThrownBy(() -> ram.readWord(address)).isInstanceOf(IndexOutOfBoundsException.class);
                assertThatThrownBy(() -> ram.faults().flipBits(address, 0))
                        .isInstanceOf(IndexOutOfBoundsException.class);
            }
            assertThat(ram.readInt(252)).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void refusesEveryUseAfterClose(Storage storage) {
        EccMemory ram = small("hsiao:32").storage(storage).groundTruth(true).build();
        ram.writeWord(1, 1);
        ram.advanceNanos(1);
        Cell cell = ram.layout().cellOf(1, 0);
        ram.close();
        ram.close();
        List<Runnable> uses = List.of(
                () -> ram.readWord(1),
                () -> ram.writeInt(0, 1),
                () -> ram.advanceNanos(1),
                () -> ram.peekCodeword(1, new long[1]),
                () -> ram.faults().shiftLevel(cell, 1),
                ram::initialise,
                () -> ram.scrubber().scrubNow(0, 2),
                () -> ram.groundTruth().expected(1, new long[1]),
                () -> ram.pokeWord(1, new long[1]),
                () -> ram.saveSnapshot(Path.of("unused")));
        uses.forEach(use -> assertThatThrownBy(use::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed"));
        assertThat(ram.counters().offHeapBytes()).isZero();
    }

    @Test
    void aControllerThatStraysOutOfRangeGetsAnException() {
        ControllerFactory stray = (code, cells, errors) -> StandardController.defaults()
                .create(
                        code,
                        new CellPort() {
                            @Override
                            public void read(long word, long[] codeword) {
                                cells.read(word + 1, codeword);
                            }

                            @Override
                            public void write(long word, long[] codeword) {
                                cells.write(word - 1, codeword);
                            }

                            @Override
                            public boolean replaceWithSpare(long word) {
                                return false;
                            }
                        },
                        errors);
        try (EccMemory ram = small("hsiao:32").controller(stray).build()) {
            assertThatThrownBy(() -> ram.readWord(63)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> ram.writeWord(0, 1)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    @Test
    void makesPagesOnFirstTouchAndReachesPastFourGibibytes() {
        try (EccMemory ram =
                EccMemory.builder().code("hsiao:64").bytes(16L << 30).build()) {
            assertThat(ram.counters().offHeapBytes()).isZero();
            long address = (9L << 30) + 8;
            ram.writeLong(address, 42);
            ram.faults().flipBits(address / 8, 70);
            assertThat(ram.readLong(address)).isEqualTo(42);
            assertThat(ram.readLong(address & 0xFFFFFFFFL)).isZero();
            assertThat(ram.errorLog().events().get(0).word()).isEqualTo(address / 8);
            // Two pages of 4,096 words of 9 bytes, each with 8 bytes of padding.
            assertThat(ram.counters().offHeapBytes()).isEqualTo(2 * (4096 * 9 + 8));
        }
    }

    @Test
    void throwsAfterTheWholeAccessAndNamesTheFaultyWord() {
        try (EccMemory ram = small("hsiao:32").build()) {
            ram.faults().flipBits(5, 1, 2);
            assertThatThrownBy(() -> ram.readLong(16))
                    .isInstanceOfSatisfying(
                            UncorrectableException.class,
                            e -> assertThat(e.word()).isEqualTo(5));
            assertThat(ram.tryRead(20, 4)).isEqualTo(0b110);
            assertThat(ram.lastStatus()).isEqualTo(Status.UNCORRECTABLE);
            assertThat(ram.readInt(0)).isZero();
            assertThat(ram.lastStatus()).isEqualTo(Status.CLEAN);
        }
    }

    @Test
    void poisonOutlivesItsCauseAndPartialWritesButNotAFullWrite() {
        try (EccMemory ram =
                small("hsiao:32").onUncorrectable(OnUncorrectable.POISON).build()) {
            ram.faults().flipBits(0, 1, 2);
            ram.readInt(0);
            ram.faults().flipBits(0, 1, 2);
            ram.writeByte(1, (byte) 7);
            assertThat(ram.readInt(0)).isEqualTo(0x700);
            assertThat(ram.lastStatus()).isEqualTo(Status.UNCORRECTABLE);
            assertThat(ram.errorLog().events())
                    .extracting(ErrorEvent::kind)
                    .containsExactly(ErrorKind.UNCORRECTABLE, ErrorKind.POISONED, ErrorKind.POISONED);
            ram.writeInt(0, 9);
            assertThat(ram.readInt(0)).isEqualTo(9);
            assertThat(ram.lastStatus()).isEqualTo(Status.CLEAN);
        }
    }

    @Test
    void addsUpLatencyByKindOfAccess() {
        try (EccMemory ram =
                small("hsiao:32").latency(new Latency(1, 10, 100, 1000)).build()) {
            ram.writeLong(2, -1);
            assertThat(ram.lastLatencyNanos()).isEqualTo(1000 + 100 + 1000);
            ram.faults().flipBits(1, 3);
            ram.readLong(0);
            assertThat(ram.lastLatencyNanos()).isEqualTo(1 + 10);
            assertThat(ram.counters().busyNanos()).isEqualTo(2111);
            assertThat(ram.nowNanos()).isZero();
        }
    }

    @Test
    void peekAndPokeLeaveLatentErrorsAndCountersAlone() {
        try (EccMemory ram = small("secded:32,parity=odd")
                .controller(StandardController.defaults().withWriteBackOnRead(true))
                .build()) {
            ram.faults().flipBits(2, 4);
            ram.poke(8, new byte[] {1, 2}, 0, 2);
            byte[] seen = new byte[4];
            assertThat(ram.peek(8, seen, 0, 4)).isEqualTo(Status.CORRECTED);
            assertThat(seen).containsExactly(1, 2, 0, 0);
            assertThat(ram.errorLog().events()).isEmpty();
            assertThat(ram.counters().reads()
                            + ram.counters().partialWrites()
                            + ram.counters().busyNanos())
                    .isZero();
            assertThat(ram.readInt(8)).isEqualTo(0x201);
            assertThat(ram.lastStatus()).isEqualTo(Status.CORRECTED);
        }
    }

    @Test
    void aListenerMayUseTheMemoryWithoutSpoilingTheAccessThatWokeIt() {
        try (EccMemory ram = small("hsiao:32").build()) {
            ram.writeLong(2, 0x1122334455667788L);
            ram.faults().flipBits(0, 20);
            ram.errorLog().addListener(event -> {
                ram.writeLong(41, -1);
                assertThatThrownBy(() -> ram.advanceNanos(1)).isInstanceOf(IllegalStateException.class);
            });
            assertThat(ram.readLong(2)).isEqualTo(0x1122334455667788L);
            assertThat(ram.lastStatus()).isEqualTo(Status.CORRECTED);
            assertThat(ram.lastLatencyNanos()).isEqualTo(20 + 10 + 10);
            assertThat(ram.readLong(41)).isEqualTo(-1);
        }
    }

    @Test
    void randomPowerUpIsNoisyUntilInitialised() {
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(4096)
                .powerUp(PowerUp.RANDOM_CELLS)
                .patrolEvery(Duration.ofSeconds(1))
                .build()) {
            ram.advance(Duration.ofSeconds(1));
            // Of 128 syndromes 39 are columns and 88 are neither that nor zero; 4.5 sigma of each binomial.
            assertThat((double) ram.errorLog().corrected()).isCloseTo(4096 * 39 / 128.0, within(133.0));
            assertThat((double) ram.errorLog().uncorrectable()).isCloseTo(4096 * 88 / 128.0, within(134.0));
            ram.initialise();
            ram.errorLog().clear();
            ram.advance(Duration.ofDays(365));
            assertThat(ram.errorLog().events()).isEmpty();
        }
    }

    @Test
    void sparesTakeOverFromStuckCellsUntilNoneIsLeft() {
        try (EccMemory ram = small("hsiao:32")
                .spareWords(1)
                .controller(StandardController.defaults().withSpareAfter(3))
                .patrolEvery(Duration.ofSeconds(1))
                .build()) {
            ram.writeWord(3, 0xF0);
            ram.faults().addDefect(new Defect.StuckCell(ram.layout().cellOf(3, 0), 1));
            ram.faults().addDefect(new Defect.StuckCell(ram.layout().cellOf(9, 0), 1));
            ram.advance(Duration.ofSeconds(2));
            assertThat(ram.physicalWord(3)).isEqualTo(3);
            ram.advance(Duration.ofSeconds(3));

            assertThat(ram.physicalWord(3)).isEqualTo(64);
            assertThat(ram.errorLog().corrected()).isEqualTo(3 + 5);
            assertThat(ram.errorLog().count(ErrorKind.SPARED)).isEqualTo(1);
            assertThat(ram.errorLog().count(ErrorKind.NO_SPARE_LEFT)).isEqualTo(1);
            assertThat(ram.readWord(3)).isEqualTo(0xF0);
            assertThat(ram.lastStatus()).isEqualTo(Status.CLEAN);

            ram.faults().shiftLevel(ram.layout().cellOf(64, 0), 1);
            ram.advance(Duration.ofSeconds(1));
            assertThat(ram.faults().level(ram.layout().cellOf(64, 0)))
                    .as("the spare is scrubbed too")
                    .isZero();
        }
    }

    @Test
    void groundTruthAloneSeesSilentCorruption() {
        try (EccMemory ram = small("hamming:32").groundTruth(true).build()) {
            // Positions 1 and 2 give the syndrome of position 3, which is data bit 0.
            ram.faults().flipBits(7, 0, 1);
            assertThat(ram.readWord(7)).isEqualTo(1);
            assertThat(ram.lastStatus()).isEqualTo(Status.CORRECTED);
            assertThat(ram.groundTruth().firstFailure()).contains(new GroundTruth.Failure(0, 7, true, FoundBy.READ));
        }
    }

    @Test
    void loadsAnImageOrRefusesItWhole(@TempDir Path dir) throws IOException {
        byte[] image = new byte[40_001];
        new Random(2).nextBytes(image);
        Path file = Files.write(dir.resolve("boot rom.bin"), image);
        try (EccMemory ram = EccMemory.builder().code("hsiao:32").words(10_002).build()) {
            assertThatThrownBy(() -> ram.loadImage(8, file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("do not fit");
            assertThat(ram.counters().writes()).isZero();
            assertThat(ram.loadImage(1, file)).isEqualTo(image.length);
            byte[] back = new byte[image.length];
            ram.read(1, back, 0, back.length);
            assertThat(back).isEqualTo(image);
            assertThat(ram.counters().partialWrites()).isEqualTo(2);
        }
    }

    @Test
    void refusesSettingsThatDoNotFit() {
        assertThatThrownBy(() -> EccMemory.builder().words(1).build()).hasMessageContaining("needs a code");
        assertThatThrownBy(() -> small("hsiao:32").interleave(3).wordsPerRow(16).build())
                .hasMessageContaining("such as 18");
        assertThatThrownBy(() -> small("hsiao:32").bytes(6).build())
                .hasMessageContaining("whole number of 32-bit words");
        assertThatThrownBy(() -> small("hsiao:32").banks(5).build()).hasMessageContaining("banks empty");
        assertThatThrownBy(() ->
                        small("hsiao:32").patrolEvery(Duration.ofNanos(63)).build())
                .hasMessageContaining("under 1 ns");
    }
}
