package dev.scrubjay.rtl.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A process that does not outlive its use or this JVM, and nor do its children. */
public final class ChildProcess implements AutoCloseable {
    private static final int KEPT_BYTES = 16_384;

    private final Process process;
    private final Thread onExit = new Thread(this::kill);
    private final Thread listener;
    private final boolean keepsStart;
    private final StringBuilder messages = new StringBuilder();

    /**
     * Starts a process. If its two output streams are merged, as for a compiler, the start of that output is kept.
     * Otherwise standard output is the caller's, and the end of standard error is kept.
     */
    public ChildProcess(ProcessBuilder builder) throws IOException {
        process = builder.start();
        keepsStart = builder.redirectErrorStream();
        listener = new Thread(() -> listen(keepsStart ? process.getInputStream() : process.getErrorStream()));
        listener.setDaemon(true);
        listener.start();
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    private void listen(InputStream stream) {
        byte[] buffer = new byte[KEPT_BYTES];
        try (stream) {
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                keep(new String(buffer, 0, count, StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            keep("\n(the rest is lost: " + e.getMessage() + ")");
        }
    }

    private synchronized void keep(String text) {
        messages.append(text);
        int excess = Math.max(0, messages.length() - KEPT_BYTES);
        if (keepsStart) {
            messages.setLength(messages.length() - excess);
        } else {
            messages.delete(0, excess);
        }
    }

    public Process process() {
        return process;
    }

    /** Returns the messages that are kept, which are complete once {@link #waitFor} has returned. */
    public synchronized String messages() {
        return messages.toString();
    }

    /** Waits for the end, and returns the exit status. */
    public int waitFor() {
        try {
            int status = process.waitFor();
            listener.join(5000);
            return status;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(
                    "interrupted while waiting for a child process", new InterruptedIOException());
        }
    }

    private void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running or has run, and finds nothing left to do.
        }
    }
}
