package dev.scrubjay.clib.internal;

import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.accessed;
import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.limbs;
import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.memory;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.LoadedProgram;
import dev.scrubjay.memory.internal.spi.bridge.Frame;

/** Reads, writes and loads. The library's memories never throw for a bad word. */
final class AccessCalls {
    private AccessCalls() {}

    static void readValue() {
        readValue(Frame.first());
    }

    static void readValue(Frame frame) {
        long handle = frame.argument(0);
        long address = frame.argument(1);
        long bytes = frame.argument(2);
        EccMemory memory = memory(handle);
        frame.give(
                switch ((int) bytes) {
                    case 1 -> Byte.toUnsignedLong(memory.readByte(address));
                    case 2 -> Short.toUnsignedLong(memory.readShort(address));
                    case 4 -> Integer.toUnsignedLong(memory.readInt(address));
                    case 8 -> memory.readLong(address);
                    default -> throw badWidth(bytes);
                });
        accessed(frame, memory);
    }

    static void writeValue() {
        writeValue(Frame.first());
    }

    static void writeValue(Frame frame) {
        long handle = frame.argument(0);
        long address = frame.argument(1);
        long bytes = frame.argument(2);
        long value = frame.argument(3);
        EccMemory memory = memory(handle);
        switch ((int) bytes) {
            case 1 -> memory.writeByte(address, (byte) value);
            case 2 -> memory.writeShort(address, (short) value);
            case 4 -> memory.writeInt(address, (int) value);
            case 8 -> memory.writeLong(address, value);
            default -> throw badWidth(bytes);
        }
        accessed(frame, memory);
    }

    private static InputException badWidth(long bytes) {
        return new InputException("a value has 1, 2, 4 or 8 bytes, not " + bytes);
    }

    static void readWord() {
        readWord(Frame.first());
    }

    static void readWord(Frame frame) {
        long handle = frame.argument(0);
        long word = frame.argument(1);
        EccMemory memory = memory(handle);
        frame.give(memory.readWord(word));
        accessed(frame, memory);
    }

    static void writeWord() {
        writeWord(Frame.first());
    }

    static void writeWord(Frame frame) {
        long handle = frame.argument(0);
        long word = frame.argument(1);
        long data = frame.argument(2);
        EccMemory memory = memory(handle);
        memory.writeWord(word, data);
        accessed(frame, memory);
    }

    static void readLimbs(Frame frame) {
        long handle = frame.argument(0);
        long word = frame.argument(1);
        long count = frame.argument(2);
        EccMemory memory = memory(handle);
        long[] data = frame.limbs(limbs(memory.code().dataBits(), count));
        memory.readWord(word, data);
        frame.giveLongs(data);
        accessed(frame, memory);
    }

    static void writeLimbs(Frame frame) {
        long handle = frame.argument(0);
        long word = frame.argument(1);
        EccMemory memory = memory(handle);
        memory.writeWord(word, take(frame, memory.code().dataBits()));
        accessed(frame, memory);
    }

    private static long[] take(Frame frame, int bits) {
        return frame.takeLongs(0, frame.limbs(limbs(bits, frame.inputLength() / Long.BYTES)));
    }

    static void readCodeword(Frame frame) {
        long handle = frame.argument(0);
        long word = frame.argument(1);
        long count = frame.argument(2);
        EccMemory memory = memory(handle);
        long[] codeword = frame.limbs(limbs(memory.code().codewordBits(), count));
        memory.readCodeword(word, codeword);
        frame.giveLongs(codeword);
        accessed(frame, memory);
    }

    static void writeCodeword(Frame frame) {
        long handle = frame.argument(0);
        long word = frame.argument(1);
        EccMemory memory = memory(handle);
        memory.writeCodeword(word, take(frame, memory.code().codewordBits()));
        accessed(frame, memory);
    }

    static void peekCodeword(Frame frame, long handle, long word, long count) {
        EccMemory memory = memory(handle);
        long[] codeword = frame.limbs(limbs(memory.code().codewordBits(), count));
        memory.peekCodeword(word, codeword);
        frame.giveLongs(codeword);
    }

    static void initialise(Frame frame, long handle) {
        memory(handle).initialise();
    }

    static void loadProgram(Frame frame, long handle) {
        give(frame, memory(handle).loadProgram(frame.takePath(frame.inputLength())));
    }

    static void loadProgramPart(Frame frame, long handle) {
        give(frame, memory(handle).loadProgramPart(frame.takePath(frame.inputLength())));
    }

    private static void give(Frame frame, LoadedProgram program) {
        frame.giveLongs(
                program.loadedBytes(),
                program.skippedBytes(),
                program.entry().isPresent() ? 1 : 0,
                program.entry().orElse(0));
    }

    static void now(Frame frame, long handle) {
        frame.give(memory(handle).nowNanos());
    }
}
