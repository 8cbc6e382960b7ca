package dev.scrubjay.chicory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.runtime.WasmRuntimeException;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.sun.management.ThreadMXBean;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.Latency;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.UncorrectableException;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Chicory's own memory has no counterpart for. */
class EccLinearMemoryTest {
    private static final int PAGE = Memory.PAGE_SIZE;
    private static final MemoryLimits ONE_PAGE = new MemoryLimits(1);

    private static MemoryBuilder twoPages() {
        return EccMemory.builder().code("hsiao:64").bytes(2 * PAGE).latency(new Latency(3, 5, 7, 11));
    }

    /** Accesses that touch word 1, and do not write it whole. */
    static Stream<Named<Consumer<Memory>>> accesses() {
        return Stream.of(
                Named.of("read", memory -> memory.read(8)),
                Named.of("readShort", memory -> memory.readShort(8)),
                Named.of("readInt", memory -> memory.readInt(6)),
                Named.of("readLong", memory -> memory.readLong(8)),
                Named.of("readBytes", memory -> memory.readBytes(0, 30)),
                Named.of("writeByte", memory -> memory.writeByte(8, (byte) 1)),
                Named.of("writeShort", memory -> memory.writeShort(8, (short) 1)),
                Named.of("writeI32", memory -> memory.writeI32(8, 1)),
                Named.of("writeLong", memory -> memory.writeLong(4, 1)),
                Named.of("write", memory -> memory.write(0, new byte[9])),
                Named.of("fill", memory -> memory.fill((byte) 1, 9, 40)),
                Named.of("copy from", memory -> memory.copy(64, 0, 32)),
                Named.of("copy to", memory -> memory.copy(12, 64, 32)),
                Named.of("atomicAddInt", memory -> memory.atomicAddInt(8, 1)));
    }

    @ParameterizedTest
    @MethodSource("accesses")
    void anUncorrectableWordTraps(Consumer<Memory> access) {
        try (EccMemory ram = twoPages().build()) {
            Memory memory = EccLinearMemory.of(ram, ONE_PAGE);
            ram.faults().flipBits(1, 3, 40);

            assertThatThrownBy(() -> access.accept(memory))
                    .isExactlyInstanceOf(WasmRuntimeException.class)
                    .cause()
                    .isInstanceOfSatisfying(
                            UncorrectableException.class,
                            cause -> assertThat(cause.word()).isEqualTo(1));
            assertThat(ram.nowNanos()).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("accesses")
    void aClockedMemoryHasBeenBusyAllOfItsTime(Consumer<Memory> access) {
        try (EccMemory ram = twoPages().build()) {
            Memory memory = EccLinearMemory.clockedByLatency(ram, ONE_PAGE);
            long zeroing = 7 * PAGE / 8;
            assertThat(ram.nowNanos()).isEqualTo(zeroing);

            access.accept(memory);
            ram.faults().flipBits(1, 3, 40);
            assertThatThrownBy(() -> access.accept(memory)).isInstanceOf(WasmRuntimeException.class);
            assertThatThrownBy(() -> memory.read(PAGE)).isInstanceOf(WasmRuntimeException.class);

            assertThat(ram.nowNanos())
                    .isGreaterThan(zeroing)
                    .isEqualTo(ram.counters().busyNanos());
        }
    }

    @Test
    void aMemoryThatReturnsBadDataDoesNotTrap() {
        try (EccMemory ram = twoPages().onUncorrectable(OnUncorrectable.RETURN).build()) {
            Memory memory = EccLinearMemory.of(ram, ONE_PAGE);
            ram.faults().flipBits(0, 0, 1);

            assertThat(memory.readLong(0)).isEqualTo(0b11);
            assertThat(ram.errorLog().uncorrectable()).isEqualTo(1);
        }
    }

    @Test
    void growthStopsAtTheSizeOfTheMemoryAndNewPagesHoldNoOldErrors() {
        try (EccMemory ram = twoPages().bytes(3 * PAGE - 8).build()) {
            Memory memory = EccLinearMemory.of(ram, ONE_PAGE);
            ram.faults().flipBits(PAGE / 8, 0, 1);

            assertThat(memory.maximumPages()).isEqualTo(2);
            assertThat(memory.grow(2)).isEqualTo(-1);
            assertThat(memory.grow(1)).isEqualTo(1);
            assertThat(memory.grow(1)).isEqualTo(-1);
            assertThat(memory.readLong(PAGE)).isZero();
        }
    }

    @Test
    void aLongFillOrCopyWritesOnlyItsTwoEndsInPart() {
        try (EccMemory ram = twoPages().build()) {
            Memory memory = EccLinearMemory.of(ram, ONE_PAGE);

            memory.fill((byte) 1, 3, 50_003);
            assertThat(ram.counters().partialWrites()).isEqualTo(2);
            memory.copy(3, 9, 50_000);
            assertThat(ram.counters().partialWrites()).isEqualTo(4);
            memory.copy(9, 3, 50_000);
            assertThat(ram.counters().partialWrites()).isEqualTo(6);
        }
    }

    /** The specification decides here, since the sum of address and length overflows in Chicory's own check. */
    @ParameterizedTest
    @ValueSource(ints = {Integer.MAX_VALUE, Integer.MAX_VALUE - 7, Integer.MIN_VALUE, -1})
    void aHugeLengthTrapsAndTouchesNothing(int length) {
        try (EccMemory ram = twoPages().build()) {
            Memory memory = EccLinearMemory.of(ram, ONE_PAGE);
            long busy = ram.counters().busyNanos();

            Outcome trap = new Outcome(null, WasmRuntimeException.class, true);
            assertThat(Outcome.of(() -> memory.readBytes(8, length))).isEqualTo(trap);
            assertThatThrownBy(() -> memory.fill((byte) 1, 8, 8 + length)).isInstanceOf(WasmRuntimeException.class);
            assertThatThrownBy(() -> memory.copy(8, 16, length)).isInstanceOf(WasmRuntimeException.class);
            assertThatThrownBy(() -> memory.write(8, new byte[9], 8, length)).isInstanceOf(WasmRuntimeException.class);
            assertThat(ram.counters().busyNanos()).isEqualTo(busy);
        }
    }

    @Test
    void aMemoryOfNoPagesTrapsUntilItGrows() {
        try (EccMemory ram = twoPages().build()) {
            Memory memory = EccLinearMemory.of(ram, new MemoryLimits(0));

            assertThat(memory.readBytes(0, 0)).isEmpty();
            assertThatThrownBy(() -> memory.read(0)).isInstanceOf(WasmRuntimeException.class);
            assertThat(memory.grow(1)).isZero();
            assertThat(memory.read(0)).isZero();
        }
    }

    @Test
    void loadsAndStoresAllocateNothing() {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (EccMemory ram = twoPages().build()) {
            Memory memory = EccLinearMemory.clockedByLatency(ram, ONE_PAGE);
            int rounds = PAGE - 8;
            long allocated = 0;
            // The first pass loads classes.
            for (int pass = 0; pass < 2; pass++) {
                long before = thread.getCurrentThreadAllocatedBytes();
                for (int address = 0; address < rounds; address++) {
                    memory.writeLong(address, memory.readInt(address) + 1L);
                    memory.writeByte(address, (byte) memory.readShort(address));
                }
                allocated = thread.getCurrentThreadAllocatedBytes() - before;
            }
            // An object takes 16 bytes or more.
            assertThat(allocated).isLessThan(rounds);
        }
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertRefused(twoPages(), new MemoryLimits(1, 2, true), "without threads");
        assertRefused(twoPages(), new MemoryLimits(3), "at least 196608");
        assertRefused(twoPages().bytes(1L << 32), new MemoryLimits(32768), "at most 32767");
        assertRefused(twoPages().byteOrder(ByteOrder.BIG_ENDIAN), ONE_PAGE, "little-endian");
        assertRefused(twoPages().baseAddress(0x1000), ONE_PAGE, "no base address");
        assertRefused(twoPages().code("hamming:4").words(1 << 20), ONE_PAGE, "not whole bytes");
    }

    private static void assertRefused(MemoryBuilder builder, MemoryLimits limits, String reason) {
        try (EccMemory ram = builder.build()) {
            assertThatThrownBy(() -> EccLinearMemory.of(ram, limits))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(reason);
        }
    }
}
