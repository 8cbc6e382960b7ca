package dev.scrubjay.memory.internal.snapshot;

import dev.scrubjay.input.InputException;
import dev.scrubjay.store.internal.WordStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * Takes one memory's checkpoints. A checkpoint is the state as a snapshot has it, with the stores' own checkpoints in place
 * of their words. It never leaves the process or its memory, so it needs no fingerprint and no checksum.
 */
public final class Checkpoints {
    private final SavedMemory memory;
    private final Supplier<SavedMemory> newMemory;
    private boolean rehearsed;

    public Checkpoints(SavedMemory memory, Supplier<SavedMemory> newMemory) {
        this.memory = memory;
        this.newMemory = newMemory;
    }

    /** Returns what puts the memory back as it is now. */
    public Runnable take() {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        try {
            Snapshots.writeState(memory, new DataOutputStream(saved));
        } catch (IOException e) {
            throw new UncheckedIOException("a plug-in could not save its state: " + e.getMessage(), e);
        }
        byte[] state = saved.toByteArray();
        // A plug-in that cannot restore what it saves is found now, and not halfway through a restore.
        if (!rehearsed) {
            try (SavedMemory scratch = newMemory.get()) {
                restore(scratch, state);
            }
            rehearsed = true;
        }
        List<Runnable> stores =
                memory.stores().stream().map(WordStore::checkpoint).toList();
        return () -> {
            restore(memory, state);
            stores.forEach(Runnable::run);
        };
    }

    private static void restore(SavedMemory into, byte[] state) {
        try {
            Snapshots.readState(
                    into, new DataInputStream(new ByteArrayInputStream(state)), Snapshots.VERSION, "checkpoint");
        } catch (IOException e) {
            throw new InputException("checkpoint: a plug-in reads more state than it saved", e);
        }
    }
}
