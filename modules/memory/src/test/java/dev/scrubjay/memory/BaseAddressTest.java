package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaseAddressTest {
    private static final int BYTES = 192;

    private static MemoryBuilder at(long base) {
        return EccMemory.builder().code("hsiao:32").bytes(BYTES).baseAddress(base);
    }

    @ParameterizedTest
    @CsvSource({
        "hsiao:32, 20000004, false",
        "hsiao:64, ffffffffffffff40, true",
        "secded:16, 7fffffffffffffc0, false",
        "hsiao:96, 1001, true",
        "hsiao:128, 1000, false"
    })
    void everyByteAccessCountsFromTheBase(String code, String hex, boolean big) {
        long base = Long.parseUnsignedLong(hex, 16);
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer model = ByteBuffer.allocate(BYTES).order(order);
        Random random = new Random(1);
        try (EccMemory ram = at(base).code(code).byteOrder(order).build()) {
            for (int round = 0; round < 600; round++) {
                int at = random.nextInt(BYTES - 7);
                long value = random.nextLong();
                byte[] run = ByteBuffer.allocate(8).order(order).putLong(value).array();
                switch (round % 5) {
                    case 0 -> ram.writeLong(base + at, value);
                    case 1 -> ram.write(base + at, run, 0, 8);
                    case 2 -> ram.tryWrite(base + at, run, 0, 8);
                    case 3 -> ram.poke(base + at, run, 0, 8);
                    default -> {
                        ram.writeInt(
                                base + at, ByteBuffer.wrap(run).order(order).getInt(0));
                        ram.writeShort(
                                base + at + 4, ByteBuffer.wrap(run).order(order).getShort(4));
                        ram.writeByte(base + at + 6, run[6]);
                        ram.writeByte(base + at + 7, run[7]);
                    }
                }
                model.putLong(at, value);
                at = random.nextInt(BYTES - 7);
                assertThat(ram.readLong(base + at)).isEqualTo(model.getLong(at)).isEqualTo(ram.tryRead(base + at, 8));
                assertThat(ram.readInt(base + at)).isEqualTo(model.getInt(at));
                assertThat(ram.readByte(base + at)).isEqualTo(model.get(at));
            }
            byte[][] seen = new byte[3][BYTES];
            ram.read(base, seen[0], 0, BYTES);
            ram.tryRead(base, seen[1], 0, BYTES);
            ram.peek(base, seen[2], 0, BYTES);
            assertThat(seen).isDeepEqualTo(new byte[][] {model.array(), model.array(), model.array()});
            for (long outside : new long[] {0, base - 1, base + BYTES - 1, base + BYTES, base + Long.MIN_VALUE}) {
                assertThatThrownBy(() -> ram.writeShort(outside, (short) 1))
                        .isInstanceOf(IndexOutOfBoundsException.class)
                        .hasMessageContainingAll("address 0x" + Long.toHexString(outside), "from 0x" + hex);
            }
        }
    }

    @Test
    void wordsCountFromZeroAndASnapshotMovesBetweenBases(@TempDir Path dir) throws IOException {
        try (EccMemory ram = at(0x8000).build();
                EccMemory moved = ram.spec().toBuilder().baseAddress(0x100).build()) {
            ram.loadImage(0x8008, Files.write(dir.resolve("image"), new byte[] {7}));
            ram.faults().flipBits(2, 30);
            assertThat(ram.readWord(2)).isEqualTo(7);
            assertThat(ram.errorLog().events().get(0).word()).isEqualTo(2);
            ram.saveSnapshot(dir.resolve("snapshot"));
            moved.restoreSnapshot(dir.resolve("snapshot"));
            assertThat(moved.readInt(0x108)).isEqualTo(7);
            assertThat(ram.spec().toBuilder().spec().baseAddress()).isEqualTo(0x8000);
        }
    }

    @Test
    void aBaseThatCannotServeIsRefused() {
        assertThatThrownBy(at(0x1002)::build).isInstanceOf(InputException.class).hasMessageContaining("multiple of 4");
        assertThatThrownBy(at(4 - BYTES)::build).hasMessageContaining("past the highest address");
        assertThatThrownBy(at(8).code("hamming:4")::build).hasMessageContaining("no byte addresses");
    }
}
