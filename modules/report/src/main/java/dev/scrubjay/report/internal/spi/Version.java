package dev.scrubjay.report.internal.spi;

import java.util.Objects;

/** The version of this Scrubjay. */
public final class Version {
    private Version() {}

    /** Returns the version of the jar, or {@code development} when run from class files. */
    public static String text() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
