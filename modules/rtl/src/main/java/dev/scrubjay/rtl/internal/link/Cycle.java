package dev.scrubjay.rtl.internal.link;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What the design showed just before one rising edge.
 *
 * @param number the cycle, from 0 at the end of the first reset
 * @param flags the one-bit outputs
 * @param taken whether this edge takes the host's request
 * @param readData the host's read data
 * @param ramRead the word that the RAM was asked for, if any
 * @param ramWrite the word that the RAM stored, if any, as it is afterwards
 */
public record Cycle(
        long number,
        int flags,
        boolean taken,
        BigInteger readData,
        @Nullable RamWord ramRead,
        @Nullable RamWord ramWrite) {
    static final int ACCEPT = 1;
    static final int RAM_READ = 64;
    static final int RAM_WRITE = 128;

    /** A word of the RAM, by the RAM's own address. */
    public record RamWord(int address, BigInteger cells) {}

    /** A pair of error flags. */
    public record Flags(boolean corrected, boolean uncorrectable) {
        public static final Flags NONE = new Flags(false, false);

        public boolean any() {
            return corrected || uncorrectable;
        }

        @Override
        public String toString() {
            if (corrected == uncorrectable) {
                return corrected ? "both flags" : "no flag";
            }
            return corrected ? "the corrected flag" : "the uncorrectable flag";
        }
    }

    public boolean readValid() {
        return (flags & 2) != 0;
    }

    public Flags hostFlags() {
        return new Flags((flags & 4) != 0, (flags & 8) != 0);
    }

    public Flags scrubFlags() {
        return new Flags((flags & 16) != 0, (flags & 32) != 0);
    }
}
