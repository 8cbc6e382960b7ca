package dev.scrubjay.rtl.internal.code;

/**
 * How a design answers one access when it has nothing else to do.
 *
 * @param readLatency cycles from a read being taken to its data
 * @param storeLatency cycles from a write being taken to its reaching the RAM, partial writes included
 * @param answersWholeWrites whether read-valid also comes for a whole write
 * @param answersPartialWrites the same for a partial write
 */
public record Handshake(int readLatency, int storeLatency, boolean answersWholeWrites, boolean answersPartialWrites) {
    /** Returns about how many cycles an access stays in the design. */
    public int depth() {
        return Math.max(readLatency, storeLatency) + 2;
    }
}
