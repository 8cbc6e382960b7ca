package dev.scrubjay.study.internal.spi;

/** Recognises a lack of memory, which libraries wrap in exceptions of their own. */
public final class HeapErrors {
    /** Causes can form a ring. */
    private static final int MAX_CAUSES = 32;

    private HeapErrors() {}

    /** Returns whether a failure, or any cause of it, is a lack of memory. */
    public static boolean isOutOfMemory(Throwable failure) {
        Throwable cause = failure;
        for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
            // HPPC's exception has no cause when a table would pass the largest size of an array.
            if (cause instanceof OutOfMemoryError
                    || cause.getClass().getName().endsWith(".BufferAllocationException")) {
                return true;
            }
        }
        return false;
    }
}
