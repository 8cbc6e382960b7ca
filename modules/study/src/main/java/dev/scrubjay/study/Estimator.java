package dev.scrubjay.study;

/** How a probability was estimated. */
public enum Estimator {
    /** Plain Monte Carlo, with Clopper-Pearson intervals. */
    DIRECT,
    /** Samples of one word with forced faults, weighted by their probability. */
    RARE_EVENT
}
