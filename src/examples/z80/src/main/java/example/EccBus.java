package example;

import com.codingrodent.microprocessor.IMemory;
import dev.scrubjay.memory.EccMemory;

/**
 * The Z80's 64 KiB in an ECC memory. The core fetches instructions through it too. All four methods are overridden,
 * since the defaults read HALT and drop writes.
 */
final class EccBus implements IMemory {
    static final int BYTES = 1 << 16;

    private final EccMemory ram;

    EccBus(EccMemory ram) {
        this.ram = ram;
    }

    // snippet: bus
    @Override
    public int readByte(int address) {
        return Byte.toUnsignedInt(ram.readByte(address & 0xFFFF));
    }

    @Override
    public void writeByte(int address, int data) {
        ram.writeByte(address & 0xFFFF, (byte) data);
    }

    @Override
    public int readWord(int address) {
        return readByte(address) | readByte(address + 1) << 8; // two bus cycles, wrapping at 0xFFFF
    }

    @Override
    public void writeWord(int address, int data) {
        writeByte(address, data);
        writeByte(address + 1, data >> 8);
    }
    // end snippet
}
