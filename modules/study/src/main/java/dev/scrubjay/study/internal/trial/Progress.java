package dev.scrubjay.study.internal.trial;

/** Hears how far a run is. It is called on the thread that started the run. */
public interface Progress {
    /** Ignores it all. */
    Progress NONE = new Progress() {};

    /** So many more trials of the present point are to be run. */
    default void planned(long trials) {}

    /** So many more trials are done. */
    default void done(long trials) {}
}
