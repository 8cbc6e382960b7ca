package example;

import com.codingrodent.microprocessor.IBaseDevice;
import com.codingrodent.microprocessor.Z80.Z80Core;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;

/** A 4 MHz Z80 with ECC memory, whose uncorrectable errors are wired to the NMI pin. */
final class Board implements IBaseDevice, AutoCloseable {
    private static final long NANOS_PER_T_STATE = 250;
    private static final int RESULT_PORT = 0;
    private static final int MACHINE_CHECK_PORT = 1;

    private final EccMemory ram;
    private final Z80Core cpu;
    private int result;
    private boolean machineCheck;

    Board(MemoryBuilder memory) {
        // A Z80 has no bus error: it takes the bad byte, and the NMI follows when the instruction ends.
        ram = memory.bytes(EccBus.BYTES).onUncorrectable(OnUncorrectable.RETURN).build();
        cpu = new Z80Core(new EccBus(ram), this);
        cpu.reset();
        ram.errorLog().addListener(event -> {
            if (event.kind() == ErrorKind.UNCORRECTABLE) {
                cpu.setNMI();
            }
        });
    }

    EccMemory ram() {
        return ram;
    }

    /** Runs until HALT, or for a budget of instructions, since a damaged program may never halt. Says how it ended. */
    String run(long budget) {
        // snippet: loop
        for (long left = budget; left > 0 && !cpu.getHalt(); left--) {
            cpu.executeOneInstruction();
            ram.advanceNanos(cpu.getTStates() * NANOS_PER_T_STATE - ram.nowNanos());
        }
        // end snippet
        if (machineCheck) {
            return "machine check";
        }
        return cpu.getHalt() ? "result " + result : "out of budget";
    }

    @Override
    public void IOWrite(int address, int data) {
        int port = address & 0xFF;
        if (port == RESULT_PORT) {
            result = result << 8 | data;
        } else if (port == MACHINE_CHECK_PORT) {
            machineCheck = true;
        }
    }

    @Override
    public void close() {
        ram.close();
    }
}
