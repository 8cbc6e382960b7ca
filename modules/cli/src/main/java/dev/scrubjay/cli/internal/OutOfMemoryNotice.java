package dev.scrubjay.cli.internal;

import dev.scrubjay.study.internal.spi.HeapErrors;
import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;

/** The one line that a lack of memory ends in, however many threads meet it. */
final class OutOfMemoryNotice {
    private static final int ATTEMPTS = 100;

    private final PrintWriter err;
    private final char[] line =
            ("scrubjay: out of memory; use fewer --threads or fewer faults a trial, or give Java more,"
                            + " as in JAVA_OPTS=-Xmx16g" + System.lineSeparator())
                    .toCharArray();
    private boolean written;

    OutOfMemoryNotice(PrintWriter err) {
        this.err = err;
        // Loads the class now, while there is room for it.
        HeapErrors.isOutOfMemory(new IllegalStateException());
    }

    /** Prints the line if the failure is a lack of memory, and returns whether it is. */
    synchronized boolean explains(Throwable failure) {
        // Other threads may hold the heap full until they fail too.
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try {
                if (!HeapErrors.isOutOfMemory(failure)) {
                    return false;
                } else if (!written) {
                    err.write(line);
                    written = true;
                }
                err.flush();
                break;
            } catch (OutOfMemoryError stillFull) {
                LockSupport.parkNanos(50_000_000);
            }
        }
        return true;
    }
}
