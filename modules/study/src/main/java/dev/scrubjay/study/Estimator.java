package dev.scrubjay.study;

/** How a probability was estimated. */
public enum Estimator {
    /** Plain Monte Carlo, with Clopper-Pearson intervals. */
    DIRECT,
    /** Samples conditioned on strikes that meet in one word, weighted by their probability. */
    RARE_EVENT
}
