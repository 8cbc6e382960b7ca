package dev.scrubjay.memory.internal.event;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Calls to listeners that are due. They wait until the access or event is complete, so that a listener which uses the
 * memory, or throws, finds it whole and leaves it whole.
 */
public final class ListenerQueue {
    /** How long a chain of listeners, each woken by what the last one did, may get. */
    private static final int MAX_DEPTH = 32;

    private static final int MAX_CHAINED = 1 << 20;

    private record Delivery(Object listener, Runnable call, int depth) {}

    private final Deque<Delivery> due = new ArrayDeque<>();

    /** The depth of the call that is running, or 0. */
    private int depth;

    /** False only if the queue is empty. Every access asks, and this is quicker to read. */
    private boolean anyDue;

    public <T> void add(Consumer<T> listener, T event) {
        due.add(new Delivery(listener, () -> listener.accept(event), depth + 1));
        anyDue = true;
    }

    public void cancel(Object listener) {
        due.removeIf(each -> each.listener.equals(listener));
    }

    public boolean anyDue() {
        return anyDue;
    }

    public boolean isRunning() {
        return depth > 0;
    }

    /** Makes all the calls, with those that they cause queuing up behind, and then throws the first exception of any. */
    public void run() {
        if (anyDue && depth == 0) {
            drain();
        }
    }

    private void drain() {
        RuntimeException first = null;
        try {
            for (Delivery next = due.poll(); next != null; next = due.poll()) {
                depth = next.depth;
                if (depth > MAX_DEPTH || (depth > 2 && due.size() > MAX_CHAINED)) {
                    throw new IllegalStateException("listeners keep causing the errors or faults that wake them;"
                            + " to look at a faulty word from a listener, use peek or peekWord");
                }
                try {
                    next.call.run();
                } catch (RuntimeException e) {
                    first = first == null ? e : first;
                }
            }
        } finally {
            depth = 0;
            due.clear();
            anyDue = false;
        }
        if (first != null) {
            throw first;
        }
    }
}
