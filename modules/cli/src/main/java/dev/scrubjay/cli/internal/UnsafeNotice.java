package dev.scrubjay.cli.internal;

import java.lang.reflect.Field;

/**
 * From JDK 24 on, the first use of {@code sun.misc.Unsafe}, here by Chronicle, prints a notice that a user of this
 * program can do nothing about. The flag that turns it off cannot be set from a jar, so the program marks the notice as
 * given. The libraries leave this choice to their host.
 */
final class UnsafeNotice {
    private UnsafeNotice() {}

    /** Returns whether it worked. If not, the notice is printed and no harm is done. */
    static boolean silence() {
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
            return true;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }
}
