package dev.scrubjay.testkit.internal;

import java.util.List;

/** Compares the records of two runs that should be alike. */
public final class Differences {
    private Differences() {}

    /** Throws a violation that shows the first entry in which the records differ. */
    public static void requireNone(List<?> first, List<?> second, String bug, String firstName, String secondName) {
        for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
            Object one = i < first.size() ? first.get(i) : "nothing more";
            Object other = i < second.size() ? second.get(i) : "nothing more";
            if (!one.equals(other)) {
                throw new Violation(bug, firstName + " has " + one + " where " + secondName + " has " + other);
            }
        }
    }
}
