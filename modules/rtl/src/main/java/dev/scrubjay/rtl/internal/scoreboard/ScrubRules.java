package dev.scrubjay.rtl.internal.scoreboard;

import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Cycle.Flags;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * What a scrubber owes. The RAM's port does not say whose read is whose, so any read of a faulty word justifies one
 * pulse. In a sweep the host is idle, and each faulty word must draw a pulse and, if it can be, be mended.
 */
final class ScrubRules {
    private final Profile profile;
    private long mayCorrect;
    private long mayFlag;
    private Flags previous = Flags.NONE;
    private long correctedCycles;
    private long uncorrectableCycles;
    private List<Word> toMend = List.of();
    private List<Word> toReportCorrected = List.of();
    private List<Word> toReportUncorrectable = List.of();

    ScrubRules(Profile profile) {
        this.profile = profile;
    }

    /** Notes a read of the RAM. A word that is not the host's may hold anything. */
    void fetched(Optional<Word> word) {
        Expectation due = word.map(Word::expectation).orElse(Expectation.ANYTHING);
        mayCorrect += due == Expectation.CLEAN || due == Expectation.FLAGGED ? 0 : 1;
        mayFlag += due.isRecoverable() && word.orElseThrow().stored().isCertain() ? 0 : 1;
    }

    /** Takes the scrubber's flags of a cycle. One that stays high is one report. */
    void report(Flags flags) {
        if (flags.uncorrectable() && !previous.uncorrectable() && --mayFlag < 0) {
            throw unjustified("uncorrectable");
        } else if (flags.corrected() && !flags.uncorrectable() && !previous.corrected() && --mayCorrect < 0) {
            throw unjustified("correctable");
        }
        correctedCycles += flags.corrected() ? 1 : 0;
        uncorrectableCycles += flags.uncorrectable() ? 1 : 0;
        previous = flags;
    }

    private Violation unjustified(String kind) {
        return new Violation(
                reportsToHost() ? Scoreboard.STRAY_FLAG : "The scrubber reports an error that it did not find",
                "The flag is raised more often than the design has read a word that is " + kind + ".");
    }

    /** Returns whether the scrubber has no flags of its own, so that it may use the host's. */
    boolean reportsToHost() {
        return profile.design().binding().behaviour().scrubs()
                && !profile.design().has(Role.SCRUB_CORRECTED)
                && !profile.design().has(Role.SCRUB_UNCORRECTABLE);
    }

    void beginSweep(Collection<Word> words) {
        List<Word> atRest = words.stream()
                .filter(word -> word.pending().isEmpty() && word.stored().health == Version.Health.SOUND)
                .toList();
        toMend = atRest.stream()
                .filter(word -> word.expectation() == Expectation.CORRECTED
                        && word.stored().isCertain())
                .toList();
        toReportCorrected =
                toMend.stream().filter(word -> !word.errorWasFetched).toList();
        toReportUncorrectable = atRest.stream()
                .filter(word -> word.expectation() == Expectation.FLAGGED && !word.errorWasFetched)
                .toList();
        correctedCycles = 0;
        uncorrectableCycles = 0;
    }

    void endSweep() {
        for (Word word : toMend) {
            if (word.expectation() != Expectation.CLEAN) {
                throw new Violation(
                        word.errorWasFetched
                                ? "The scrubber leaves a correctable error in place"
                                : "The scrubber never visits a word",
                        "Word " + word.address + " still has bits " + Step.positions(word.error()) + " flipped.");
            }
        }
        requireReports(Role.SCRUB_CORRECTED, toReportCorrected, correctedCycles, "a corrected");
        requireReports(Role.SCRUB_UNCORRECTABLE, toReportUncorrectable, uncorrectableCycles, "an uncorrectable");
    }

    private void requireReports(Role flag, List<Word> faulty, long cycles, String kind) {
        // A scrubber that rewrites every word may have overwritten an error before it could read it.
        long found = faulty.stream().filter(word -> word.errorWasFetched).count();
        if (profile.design().has(flag) && cycles < found) {
            throw new Violation(
                    "The scrubber does not report " + kind + " error",
                    "Such words that it read: " + found + ". Cycles in which its flag was high: " + cycles + ".");
        }
    }
}
