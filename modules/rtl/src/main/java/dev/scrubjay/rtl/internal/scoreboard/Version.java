package dev.scrubjay.rtl.internal.scoreboard;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The contents of a word from one write to the next. */
final class Version {
    /** How much is known of what the design holds. */
    enum Health {
        /** The data, with errors that are followed bit by bit. */
        SOUND,
        /** The design has written over an uncorrectable error. It must give the right data or flag the word. */
        DAMAGED,
        /** An error was beyond the code, so nothing is owed. */
        UNKNOWN
    }

    /** What made a version. */
    enum Source {
        WHOLE_WRITE,
        PARTIAL_WRITE,
        /** Zero, at power-up or from a design that clears its memory after reset. */
        RESET
    }

    final Source source;

    /** What the host should read. */
    final BigInteger data;

    /** What the cells should hold. */
    final BigInteger codeword;

    /** The data bits that the write set. */
    final BigInteger mask;

    /** What a partial write merges into, until it is stored. */
    @Nullable
    Version base;

    Health health = Health.SOUND;

    /** Whether it was ever uncorrectable. A design may have poisoned it, and go on flagging it. */
    boolean mayBePoisoned;

    /** Whether it ever had an error that the design is declared to miscorrect. */
    boolean mayBeMiscorrected;

    Version(Source source, BigInteger data, BigInteger codeword, BigInteger mask) {
        this.source = source;
        this.data = data;
        this.codeword = codeword;
        this.mask = mask;
    }

    /** Returns whether a right design can only ever write this version's own data back. */
    boolean isCertain() {
        return health == Health.SOUND && !mayBePoisoned;
    }
}
