package dev.scrubjay.memory.internal.spi.bridge;

import dev.scrubjay.code.Status;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.UncorrectableException;

/** The calls that C and C++ hosts have in common. Each takes a {@link Frame} and a memory's handle. */
public final class MemoryCalls {
    private static final Handles<EccMemory> MEMORIES = new Handles<>("memory", 1);

    private MemoryCalls() {}

    /** Returns a handle, which keeps the memory until {@link #close}. */
    public static long adopt(EccMemory memory) {
        return MEMORIES.add(memory);
    }

    public static EccMemory memory(long handle) {
        return MEMORIES.get(handle);
    }

    public static void close(Frame frame, long handle) {
        MEMORIES.remove(handle).close();
    }

    /** Reports the verdict and latency of the access that was just made. */
    public static void accessed(Frame frame, EccMemory memory) {
        frame.verdict(memory.lastStatus());
        frame.latency(memory.lastLatencyNanos());
    }

    /** Returns how many 64-bit limbs hold some bits, having checked that the host's array has that many. */
    public static int limbs(int bits, long given) {
        int needed = (bits + 63) >>> 6;
        if (given != needed) {
            throw new InputException(bits + " bits are " + needed + " limbs of 64 bits, not " + given);
        }
        return needed;
    }

    public static void read(Frame frame) {
        long handle = frame.argument(0);
        long address = frame.argument(1);
        long length = frame.argument(2);
        EccMemory memory = memory(handle);
        byte[] bytes = frame.bytes(length);
        memory.tryRead(address, bytes, 0, (int) length);
        frame.giveBytes(bytes, (int) length);
        accessed(frame, memory);
    }

    public static void write(Frame frame) {
        long handle = frame.argument(0);
        long address = frame.argument(1);
        EccMemory memory = memory(handle);
        memory.tryWrite(address, frame.takeBytes(), 0, frame.inputLength());
        accessed(frame, memory);
    }

    /** Takes the limbs of the data, and then those of the mask. */
    public static void writeMasked(Frame frame, long handle, long word) {
        EccMemory memory = memory(handle);
        int count = limbs(memory.code().dataBits(), frame.inputLength() / (2 * Long.BYTES));
        try {
            memory.writeWordPartial(
                    word, frame.takeLongs(0, frame.limbs(count)), frame.takeLongs(count, new long[count]));
            frame.verdict(memory.lastStatus());
        } catch (UncorrectableException e) {
            frame.verdict(Status.UNCORRECTABLE);
        }
        frame.latency(memory.lastLatencyNanos());
    }

    public static void peek(Frame frame, long handle, long address, long length) {
        byte[] bytes = frame.bytes(length);
        frame.verdict(memory(handle).peek(address, bytes, 0, (int) length));
        frame.giveBytes(bytes, (int) length);
    }

    public static void poke(Frame frame, long handle, long address) {
        memory(handle).poke(address, frame.takeBytes(), 0, frame.inputLength());
    }

    public static void loadImage(Frame frame, long handle, long address) {
        frame.give(memory(handle).loadImage(address, frame.takePath(frame.inputLength())));
    }

    public static void advance(Frame frame) {
        long handle = frame.argument(0);
        long nanos = frame.argument(1);
        memory(handle).advanceNanos(signed(nanos));
    }

    public static void advanceTo(Frame frame) {
        long handle = frame.argument(0);
        long nanos = frame.argument(1);
        EccMemory memory = memory(handle);
        long ahead = signed(nanos) - memory.nowNanos();
        if (ahead > 0) {
            memory.advanceNanos(ahead);
        }
    }

    /** Returns an unsigned number, or the largest long in place of one that is larger. */
    public static long signed(long unsigned) {
        return unsigned < 0 ? Long.MAX_VALUE : unsigned;
    }

    public static void flipBits(Frame frame, long handle, long word) {
        memory(handle).faults().flipBits(word, frame.takeInts());
    }
}
