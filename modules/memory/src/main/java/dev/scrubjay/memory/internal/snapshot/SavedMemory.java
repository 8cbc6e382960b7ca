package dev.scrubjay.memory.internal.snapshot;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.snapshot.Restorable;
import dev.scrubjay.store.internal.WordStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** A memory as a snapshot sees it. */
public interface SavedMemory extends AutoCloseable {
    MemorySpec spec();

    /** Saves all but the plug-ins and the stores. */
    void save(DataOutput out) throws IOException;

    /** Reads what {@link #save} wrote in a format of the file. */
    void restore(DataInput in, int format) throws IOException;

    /** Returns the parts that may be users' code: the controller, the schedule, and the fault processes. */
    List<Restorable> plugins();

    List<WordStore> stores();

    @Override
    void close();
}
