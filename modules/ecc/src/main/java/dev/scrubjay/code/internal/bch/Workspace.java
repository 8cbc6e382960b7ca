package dev.scrubjay.code.internal.bch;

import java.lang.ref.SoftReference;

/**
 * One thread's scratch arrays, large enough for every code, so that codes stay immutable and allocate nothing after a
 * thread's first call. The thread holds it softly, so that it cannot pin this library's class loader in a host's pool.
 */
final class Workspace {
    /** Enough for the widest register of a {@link Divider}, and an element above it. */
    static final int SYNDROME_ELEMENTS = Divider.MAX_WIDTH + 1;

    private static final ThreadLocal<SoftReference<Workspace>> OWN = new ThreadLocal<>();

    final long[] syndrome = new long[SYNDROME_ELEMENTS];

    /** Where the table of power sums has the row of each set bit of the remainder. */
    final int[] sumRows = new int[Bch.MAX_T * Bch.MAX_FIELD_BITS];

    /** The logarithms of the power sums S1 to S2t, each at its own number. */
    final int[] sumLogs = new int[2 * Bch.MAX_T + 1];

    final Locator locator = new Locator();
    final RootFinder rootFinder = new RootFinder();
    final int[] roots = new int[Bch.MAX_T];

    private Workspace() {}

    static Workspace ofThisThread() {
        SoftReference<Workspace> held = OWN.get();
        Workspace own = held == null ? null : held.get();
        if (own == null) {
            own = new Workspace();
            OWN.set(new SoftReference<>(own));
        }
        return own;
    }
}
