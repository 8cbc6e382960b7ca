package dev.scrubjay.workload;

/**
 * What one access does to its word.
 *
 * @param isWrite whether it writes, or else reads
 * @param fromBit the first bit of the data that it writes
 * @param toBit the bit after the last; a write of less than the whole word is a read-modify-write
 */
public record Access(boolean isWrite, int fromBit, int toBit) {
    /** A read. */
    public static final Access READ = new Access(false, 0, Integer.MAX_VALUE);

    /** A write of the whole word. */
    public static final Access WRITE = new Access(true, 0, Integer.MAX_VALUE);

    /** Checks that the bits are a range. */
    public Access {
        if (fromBit < 0 || toBit <= fromBit) {
            throw new IllegalArgumentException("bits " + fromBit + " up to " + toBit + " are no range");
        }
    }

    /** Returns whether this writes all of a word of some width. */
    public boolean overwrites(int dataBits) {
        return isWrite && fromBit == 0 && toBit >= dataBits;
    }
}
