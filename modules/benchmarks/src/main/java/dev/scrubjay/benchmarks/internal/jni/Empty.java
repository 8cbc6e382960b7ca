package dev.scrubjay.benchmarks.internal.jni;

/** The least that a call from C can do. */
public final class Empty {
    private Empty() {}

    /** It returns a number, since HotSpot does not enter Java at all for a method that is a bare {@code return}. */
    public static int call() {
        return 0;
    }
}
