package dev.scrubjay.memory.internal;

/** The simulated time, and how far it may move before anything needs to be looked at. */
final class Clock {
    long now;

    /** No event is due before this. Whoever may have brought one forward sets it to zero. */
    long quietUntil;
}
