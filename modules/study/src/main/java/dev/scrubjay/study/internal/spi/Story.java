package dev.scrubjay.study.internal.spi;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.memory.GroundTruth;
import dev.scrubjay.study.TrialStory;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What happened in one trial.
 *
 * @param trial the number of a plain trial, or empty for a sample of the rare-event estimator
 * @param failure how it ended, if it failed
 * @param strikes all its strikes
 * @param steps in order of time: if it failed, what concerns the failing word, with every cell of each strike that
 *     touched it; otherwise everything
 * @param omitted earlier steps that were left out, for room
 * @param layout the memory's layout
 * @param failedWord the physical word that failed, or -1
 */
public record Story(
        OptionalLong trial,
        Optional<GroundTruth.Failure> failure,
        long strikes,
        List<Step> steps,
        long omitted,
        Layout layout,
        long failedWord)
        implements TrialStory {
    /** One thing that happened. */
    public sealed interface Step {
        long timeNanos();
    }

    /** One strike, with all its cells, or one cell that drifted. */
    public record Hit(long timeNanos, long strike, List<FaultEvent.Upset> cells) implements Step {}

    /** A defect came or went. */
    public record DefectStep(long timeNanos, Defect defect, boolean present) implements Step {}

    /** The controller reported an error. */
    public record Report(long timeNanos, ErrorEvent event) implements Step {}
}
