package dev.scrubjay.testkit.internal;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.snapshot.Restorable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Saves and restores a plug-in as a memory does. */
public final class Snapshots {
    private Snapshots() {}

    public static boolean isSupportedBy(Restorable part) {
        try {
            of(part);
            return true;
        } catch (UnsupportedOperationException e) {
            return false;
        }
    }

    public static byte[] of(Restorable part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            part.save(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new Violation("save fails on a stream that does not", e.toString(), e);
        }
        return bytes.toByteArray();
    }

    public static void restore(Restorable part, String identity, byte[] saved) {
        require(
                part.identity().equals(identity),
                "identity() changes, so a snapshot would be refused",
                () -> "'" + identity + "' was saved, and is restored into '" + part.identity() + "'");
        String bug = "restore does not read what save wrote";
        ByteArrayInputStream bytes = new ByteArrayInputStream(saved);
        try {
            part.restore(new DataInputStream(bytes));
        } catch (IOException | UnsupportedOperationException e) {
            throw new Violation(bug, "Given " + saved.length + " bytes, it threw " + e, e);
        }
        require(bytes.available() == 0, bug, () -> bytes.available() + " of " + saved.length + " bytes were left");
    }
}
