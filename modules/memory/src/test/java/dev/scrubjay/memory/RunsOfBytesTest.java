package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.Status;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs of whole words have a short way. A sparse memory has none, and an array knows the data. */
class RunsOfBytesTest {
    private static final int BYTES = 100_000;

    @ParameterizedTest
    @CsvSource({"hsiao:32, false, 0", "hsiao:32, true, 64", "hsiao:64, false, 64", "hsiao:64, true, 0"})
    void theShortWayGivesWhatTheLongOneDoes(String code, boolean big, long base) {
        MemoryBuilder builder = EccMemory.builder()
                .code(code)
                .bytes(BYTES)
                .baseAddress(base)
                .latency(new Latency(1, 10, 100, 1000))
                .byteOrder(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        byte[] model = new byte[BYTES];
        Random random = new Random(1);
        try (EccMemory quick = builder.build();
                EccMemory slow = builder.storage(Storage.SPARSE).build()) {
            for (int round = 0; round < 500; round++) {
                int unit = 1 << random.nextInt(5);
                int length = random.nextInt(round % 25 == 0 ? 40_000 : 200) / unit * unit;
                int at = random.nextInt(BYTES - length) / unit * unit;
                byte[] bytes = new byte[length + 3];
                random.nextBytes(bytes);
                if (round % 2 == 0) {
                    quick.write(base + at, bytes, 3, length);
                    slow.write(base + at, bytes, 3, length);
                    System.arraycopy(bytes, 3, model, at, length);
                } else {
                    long word = (at + length / 2) * 8L / quick.code().dataBits();
                    boolean flipped = round % 3 == 0 && length > 0;
                    int[] bits = flipped ? new int[] {5} : new int[0];
                    for (EccMemory ram : new EccMemory[] {slow, quick}) {
                        ram.faults().flipBits(word, bits);
                        random.nextBytes(bytes);
                        assertThat(ram.tryRead(base + at, bytes, 3, length))
                                .isEqualTo(flipped ? Status.CORRECTED : Status.CLEAN);
                        assertThat(Arrays.copyOfRange(bytes, 3, length + 3))
                                .isEqualTo(Arrays.copyOfRange(model, at, at + length));
                        ram.faults().flipBits(word, bits);
                    }
                }
                assertThat(quick.lastLatencyNanos()).isEqualTo(slow.lastLatencyNanos());
                assertThat(quick.counters().busyNanos())
                        .isEqualTo(slow.counters().busyNanos());
            }

            Checkpoint before = quick.checkpoint();
            quick.write(base, new byte[64], 0, 64);
            quick.restore(before);
            byte[] all = new byte[BYTES];
            assertThatThrownBy(() -> quick.read(base + BYTES - 8, all, 0, 16))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> quick.write(base, all, BYTES - 8, 16))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThat(all).containsOnly(0);
            quick.read(base, all, 0, BYTES);
            assertThat(all).isEqualTo(model);
        }
    }
}
