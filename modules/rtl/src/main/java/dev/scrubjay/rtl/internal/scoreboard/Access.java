package dev.scrubjay.rtl.internal.scoreboard;

import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.link.Step;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;

/** A request, from its first cycle to its answer. */
final class Access {
    final Step step;
    final Word word;

    /** What it reads, or merges into. */
    final Version version;

    /** One for each state of the word that the design may have seen. Meeting any of them is enough. */
    final Set<Expectation> allowed = EnumSet.noneOf(Expectation.class);

    /** The last error that was in the cells meanwhile, for messages. */
    BigInteger error = BigInteger.ZERO;

    /** Whether the RAM was asked for the word meanwhile. If not, the design answered from a copy. */
    boolean fetched;

    /** Whether flags that fit a partial write have come, where no pin says which cycle is its own. */
    boolean flagged;

    long takenCycle;

    Access(Step step, Word word, Version version) {
        this.step = step;
        this.word = word;
        this.version = version;
    }

    boolean isRead() {
        return step instanceof Step.Read;
    }

    boolean isPartialWrite() {
        return step instanceof Step.Write write && write.partial();
    }

    @Override
    public String toString() {
        return (isRead() ? "The read of" : isPartialWrite() ? "The partial write to" : "The write to") + " word "
                + word.address + ", taken in cycle " + takenCycle + ",";
    }
}
