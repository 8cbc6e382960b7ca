package dev.scrubjay.rtl.internal.scoreboard;

import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.rtl.internal.build.Widths;
import dev.scrubjay.rtl.internal.link.Step;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * The cells behind a design's RAM port: a Scrubjay memory with no code, which takes the design's writes and the
 * injector's flips. The simulator answers reads from a copy, and each answer is compared with these cells. A word of
 * any width lies in several of 64 bits.
 */
public final class Cells implements AutoCloseable {
    private final int slices;
    private final EccMemory memory;

    /** Makes the cells of a design's words, by the host's addresses. */
    public Cells(Widths widths) {
        slices = (widths.codewordBits() + 63) / 64;
        memory = EccMemory.builder()
                .code("none:64")
                .words((long) widths.words() * slices)
                .build();
    }

    BigInteger read(int word) {
        ByteBuffer highestFirst = ByteBuffer.allocate(Long.BYTES * slices);
        for (int slice = slices - 1; slice >= 0; slice--) {
            highestFirst.putLong(memory.readWord((long) word * slices + slice));
        }
        return new BigInteger(1, highestFirst.array());
    }

    void write(int word, BigInteger cells) {
        for (int slice = 0; slice < slices; slice++) {
            memory.writeWord(
                    (long) word * slices + slice, cells.shiftRight(64 * slice).longValue());
        }
    }

    void flip(int word, BigInteger bits) {
        for (int bit : Step.bitsOf(bits)) {
            memory.faults().flipBits((long) word * slices + bit / 64, bit % 64);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
