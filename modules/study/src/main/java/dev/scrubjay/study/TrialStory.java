package dev.scrubjay.study;

import dev.scrubjay.memory.GroundTruth;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What happened in one trial. The report module's {@code Report.ofTrial} tells it step by step. Immutable. Only Scrubjay
 * implements this interface, and it may add methods to it.
 */
public interface TrialStory {
    /** Returns the number of a plain trial, or empty for a sample of the rare-event estimator. */
    OptionalLong trial();

    /** Returns its first failed read, if it had one. */
    Optional<GroundTruth.Failure> failure();

    /** Returns the strikes that landed before it ended. */
    long strikes();
}
