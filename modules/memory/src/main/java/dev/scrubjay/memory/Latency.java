package dev.scrubjay.memory;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.time.Nanos;

/**
 * How long one word's access keeps the memory busy, in nanoseconds. The memory adds these up and leaves it to the host
 * to move the clock.
 *
 * @param readNanos a read of a clean word
 * @param correctedReadNanos a read of a word with an error
 * @param writeNanos a write of a whole word
 * @param readModifyWriteNanos a write of part of a word
 */
public record Latency(long readNanos, long correctedReadNanos, long writeNanos, long readModifyWriteNanos) {
    /** 10 ns for a read or write, 20 ns for the others. An assumption, not a data sheet's figures. */
    public static final Latency DEFAULT = new Latency(10, 20, 10, 20);

    /** Checks that each is from 0 to one second. */
    public Latency {
        for (long nanos : new long[] {readNanos, correctedReadNanos, writeNanos, readModifyWriteNanos}) {
            if (nanos < 0 || nanos > Nanos.SECOND) {
                throw new InputException("a latency must be from 0 to 1 s, not " + nanos + " ns");
            }
        }
    }
}
