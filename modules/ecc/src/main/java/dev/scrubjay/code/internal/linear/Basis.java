package dev.scrubjay.code.internal.linear;

/** Independent vectors over GF(2), kept in echelon form by Gaussian elimination. */
public final class Basis {
    private final long[] byTopBit = new long[64];
    private final long[] madeOf = new long[64];
    private int size;

    /** Adds a vector and returns true, unless it is a sum of those already there. */
    public boolean add(long vector) {
        long rest = vector;
        long parts = 1L << size;
        while (rest != 0) {
            int top = 63 - Long.numberOfLeadingZeros(rest);
            if (byTopBit[top] == 0) {
                byTopBit[top] = rest;
                madeOf[top] = parts;
                size++;
                return true;
            }
            rest ^= byTopBit[top];
            parts ^= madeOf[top];
        }
        return false;
    }

    /** Returns which of the added vectors sum to this one: bit {@code i} for the one added {@code i}-th. */
    public long coordinates(long vector) {
        long rest = vector;
        long parts = 0;
        while (rest != 0) {
            int top = 63 - Long.numberOfLeadingZeros(rest);
            if (byTopBit[top] == 0) {
                throw new IllegalArgumentException("the vector lies outside the span");
            }
            rest ^= byTopBit[top];
            parts ^= madeOf[top];
        }
        return parts;
    }
}
