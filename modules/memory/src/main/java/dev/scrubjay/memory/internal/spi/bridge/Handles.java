package dev.scrubjay.memory.internal.spi.bridge;

import org.jspecify.annotations.Nullable;

/**
 * The numbers by which C names objects of one kind. No number is used twice, so a handle that is null, closed or made up
 * is refused, and never reaches another object. A look-up takes no lock.
 *
 * @param <T> the kind of object
 */
public final class Handles<T> {
    /** A handle names nothing. */
    public static final class NoSuchHandleException extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        NoSuchHandleException(String message) {
            super(message);
        }
    }

    private record Entry<T>(long handle, T object) {}

    private final String kind;

    /** An entry lies at its handle modulo the length, a power of two. Handles whose place is taken are skipped. */
    private volatile @Nullable Entry<T>[] table = newTable(16);

    private long last;
    private int count;

    /** Handles count up from {@code first}, so that tables of different kinds can keep theirs apart. */
    public Handles(String kind, long first) {
        this.kind = kind;
        last = first - 1;
    }

    @SuppressWarnings("unchecked")
    private static <T> @Nullable Entry<T>[] newTable(int length) {
        return (Entry<T>[]) new Entry<?>[length];
    }

    private static int place(long handle, int length) {
        return (int) handle & (length - 1);
    }

    public synchronized long add(T object) {
        @Nullable Entry<T>[] entries = table;
        if (2 * ++count > entries.length) {
            // Handles that differ modulo a length differ modulo twice that.
            entries = newTable(2 * entries.length);
            for (Entry<T> entry : table) {
                if (entry != null) {
                    entries[place(entry.handle, entries.length)] = entry;
                }
            }
        }
        do {
            last++;
        } while (entries[place(last, entries.length)] != null);
        entries[place(last, entries.length)] = new Entry<>(last, object);
        table = entries;
        return last;
    }

    public T get(long handle) {
        @Nullable Entry<T>[] entries = table;
        Entry<T> entry = entries[place(handle, entries.length)];
        if (entry == null || entry.handle != handle) {
            throw refusal(handle);
        }
        return entry.object;
    }

    private NoSuchHandleException refusal(long handle) {
        return new NoSuchHandleException(
                handle == 0 ? "the " + kind + " is null" : "the " + kind + " is closed, or was never opened");
    }

    public synchronized T remove(long handle) {
        T object = get(handle);
        @Nullable Entry<T>[] entries = table;
        entries[place(handle, entries.length)] = null;
        table = entries;
        count--;
        return object;
    }
}
