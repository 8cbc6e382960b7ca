package dev.scrubjay.memory.internal.event;

/** The simulated time, as the parts of the engine see it. Only the {@link EventLoop} moves it. */
public final class Clock {
    long now;

    /** No event is due before this, so the clock may move up to it without asking anybody. */
    long quietUntil;

    Clock() {}

    public long now() {
        return now;
    }

    /** Tells the event loop that something may be due by a time. */
    public void expect(long nanos) {
        quietUntil = Math.min(quietUntil, nanos);
    }
}
