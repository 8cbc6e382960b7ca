package example;

import dev.scrubjay.memory.EccMemory;
import java.time.Duration;

/** A first memory: a 3-bit cell loses three levels, and the read still gives what was written. */
public final class Quickstart {
    private Quickstart() {}

    public static void main(String[] args) {
        // snippet: embed
        var builder = EccMemory.builder().code("ip-daec:32").words(1 << 20);
        try (EccMemory ram = builder.patrolEvery(Duration.ofHours(1)).build()) {
            ram.writeInt(0x100, 0xCAFEBABE);
            ram.faults().shiftLevel(ram.layout().cellOf(0x40, 2), -3); // cell 2 of word 0x40, at byte 0x100
            System.out.println(Integer.toHexString(ram.readInt(0x100))); // cafebabe
            System.out.println(ram.errorLog().corrected()); // 1
        }
        // end snippet
    }
}
