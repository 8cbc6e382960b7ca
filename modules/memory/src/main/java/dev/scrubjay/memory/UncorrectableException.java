package dev.scrubjay.memory;

/** An access met a word that the controller flagged as uncorrectable. The memory can still be used. */
public final class UncorrectableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long word;
    private final long timeNanos;

    /** Makes the exception for a word address at a simulated time. */
    public UncorrectableException(long word, long timeNanos) {
        super("uncorrectable error in word 0x" + Long.toHexString(word) + " at " + timeNanos + " ns");
        this.word = word;
        this.timeNanos = timeNanos;
    }

    /** Returns the simulated time of the access. */
    public long timeNanos() {
        return timeNanos;
    }

    /** Returns the address, in words, of the access's first uncorrectable word. */
    public long word() {
        return word;
    }
}
