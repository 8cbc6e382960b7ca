package dev.scrubjay.snapshot;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A running part of a memory whose state goes into snapshots. The defaults refuse, so that no state is lost unseen; a
 * part with no state overrides both methods to do nothing.
 */
public interface Restorable {
    /**
     * Returns text that tells this part and its configuration from others. A snapshot is restored only into a memory
     * whose parts give the same text, so it must not change between runs.
     */
    default String identity() {
        return getClass().getName();
    }

    /** Writes everything that changes as the part runs. The memory saves the random stream that it supplied. */
    default void save(DataOutput out) throws IOException {
        throw new UnsupportedOperationException(identity() + " cannot be saved: implement save and restore");
    }

    /** Replaces the state with what {@link #save} wrote. */
    default void restore(DataInput in) throws IOException {
        throw new UnsupportedOperationException(identity() + " cannot be restored: implement save and restore");
    }

    /**
     * Returns whether {@link #restore} can go on from the state of a part whose identity differs from this one's. A part
     * whose identity has changed between versions accepts its old one. It is asked just before such a restore.
     */
    default boolean accepts(String savedIdentity) {
        return identity().equals(savedIdentity);
    }
}
