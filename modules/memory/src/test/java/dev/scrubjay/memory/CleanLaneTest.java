package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.layout.Cell;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The folded path for clean words must be the standard controller exactly. Sparse storage never takes it. */
class CleanLaneTest {
    private static Object step(EccMemory ram, Random random) {
        long word = random.nextLong(ram.words());
        int bytes = 1 << random.nextInt(4);
        long address = random.nextLong(ram.bytes() - 8) & (random.nextInt(4) == 0 ? -1 : -bytes);
        long value = random.nextLong();
        int kind = random.nextInt(200);
        if (kind < 40) {
            return ram.readWord(word);
        } else if (kind < 100) {
            return bytes == 1
                    ? ram.readByte(address)
                    : bytes == 2 ? ram.readShort(address) : bytes == 4 ? ram.readInt(address) : ram.readLong(address);
        } else if (kind < 120) {
            ram.writeWord(word, value);
        } else if (kind < 180) {
            List.<Runnable>of(
                            () -> ram.writeByte(address, (byte) value),
                            () -> ram.writeShort(address, (short) value),
                            () -> ram.writeInt(address, (int) value),
                            () -> ram.writeLong(address, value))
                    .get(Integer.numberOfTrailingZeros(bytes))
                    .run();
        } else {
            disturb(ram, kind - 180, word, ram.layout().cellOf(word, (int)
                    Math.floorMod(value, (long) ram.layout().cellsPerWord())));
        }
        return "";
    }

    private static void disturb(EccMemory ram, int kind, long word, Cell cell) {
        switch (kind) {
            case 0, 1, 2 ->
                ram.faults()
                        .setLevel(cell, ram.faults().level(cell) ^ (ram.layout().levels() >> 1));
            case 3, 4, 5 -> ram.faults().flipRandomBits(word, 1);
            case 6 -> ram.faults().flipRandomBits(word, 2);
            case 7 -> ram.faults().flipOnNextWrite(4);
            case 8 -> ram.faults().addDefect(new Defect.StuckCell(cell, 1));
            case 9, 10, 11, 12 -> ram.faults().defects().forEach(ram.faults()::removeDefect);
            case 13, 14, 15 -> ram.scrubber().beginVisit(word);
            case 16, 17 -> ram.scrubber().finishVisit();
            default -> ram.advanceNanos(300);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hsiao:32",
                "hsiao:64",
                "ip-daec:32",
                "ip-daec-packed:32",
                "ip-daec-packed:64",
                "parity:32",
                "parity:64",
                "bch:32,t=2",
                "opentitan:32,inverted=true",
                "secded:64",
                "secded:32",
                "hamming:16",
                "none:32",
                "none:64"
            })
    void givesTheDataStatusesLogAndCountersOfTheLayers(String code) {
        for (int variant = 0; variant < 8; variant++) {
            MemoryBuilder builder = EccMemory.builder()
                    .code(code)
                    .words(6)
                    .powerUp(PowerUp.RANDOM_DATA)
                    .patrolEvery(Duration.ofNanos(1000))
                    .latency(new Latency(1, 10, 100, 1000))
                    .byteOrder(variant % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                    .onUncorrectable(variant / 2 % 2 == 0 ? OnUncorrectable.RETURN : OnUncorrectable.POISON)
                    .logCapacity(10_000);
            try (EccMemory folded = (variant < 4 ? builder : builder.bitsPerCell(variant - 3)).build();
                    EccMemory layered = builder.storage(Storage.SPARSE).build()) {
                assertThat(run(folded, variant)).isEqualTo(run(layered, variant));
            }
        }
    }

    static List<Object> run(EccMemory ram, long seed) {
        Random random = new Random(seed);
        List<Object> seen = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            seen.addAll(List.of(step(ram, random), ram.lastStatus(), ram.lastLatencyNanos()));
        }
        Counters counters = ram.counters();
        seen.addAll(List.of(
                ram.errorLog().events(),
                counters.reads(),
                counters.writes(),
                counters.partialWrites(),
                counters.busyNanos(),
                counters.scrubRewrites()));
        return seen;
    }

    @Test
    void aNegativeAddressIsRefusedOnceTheLaneIsOpen() {
        try (EccMemory ram = EccMemory.builder().code("hsiao:32").words(4096).build()) {
            ram.writeInt(0, 1);
            for (long address : new long[] {-4, 4 * 4096, 1L << 34, Long.MIN_VALUE}) {
                assertThatThrownBy(() -> ram.readInt(address)).isInstanceOf(IndexOutOfBoundsException.class);
                assertThatThrownBy(() -> ram.writeByte(address, (byte) 1))
                        .isInstanceOf(IndexOutOfBoundsException.class);
                assertThatThrownBy(() -> ram.writeWord(address, 1)).isInstanceOf(IndexOutOfBoundsException.class);
            }
        }
    }
}
