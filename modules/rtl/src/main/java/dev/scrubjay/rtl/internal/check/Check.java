package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.build.Design;
import java.util.Locale;
import java.util.Optional;

/** The checks that follow the learning of a design, from the plainest on, so that the first to fail says the most. */
public enum Check {
    CLEAN_ACCESSES,
    SINGLE_FLIPS,
    DOUBLE_FLIPS,
    HEAVIER_ERRORS,
    BYTE_WRITES_INTO_BAD_WORDS,
    FLAGS_ON_THE_RIGHT_ACCESS,
    BACK_TO_BACK_HAZARDS,
    SCRUBBER_MENDS_EVERY_WORD,
    SCRUBBER_RACES,
    STALLS,
    POWER_UP,
    RESET,
    RANDOM_TRAFFIC;

    /** Returns the name that users see. */
    public String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns why the check does not apply to a design, if it does not. */
    public Optional<String> obstacle(Design design) {
        boolean ofScrubber = this == SCRUBBER_MENDS_EVERY_WORD || this == SCRUBBER_RACES;
        if (ofScrubber && !design.binding().behaviour().scrubs()) {
            return Optional.of("the binding has no 'scrub'");
        } else if (this == BYTE_WRITES_INTO_BAD_WORDS && design.widths().lanes() == 1) {
            return Optional.of("the binding has no byte enables");
        }
        return this == RESET && !design.has(Role.RESET) ? Optional.of("the binding has no 'reset'") : Optional.empty();
    }

    /** Makes the check's runs. Only the random traffic takes its length from {@code cycles}. */
    public void make(Runs runs, long cycles) {
        switch (this) {
            case CLEAN_ACCESSES -> CodeChecks.cleanAccesses(runs);
            case SINGLE_FLIPS -> CodeChecks.singleFlips(runs);
            case DOUBLE_FLIPS -> CodeChecks.doubleFlips(runs);
            case HEAVIER_ERRORS -> CodeChecks.heavierErrors(runs);
            case BYTE_WRITES_INTO_BAD_WORDS -> CodeChecks.byteWritesIntoBadWords(runs);
            case FLAGS_ON_THE_RIGHT_ACCESS -> PipelineChecks.flags(runs);
            case BACK_TO_BACK_HAZARDS -> PipelineChecks.hazards(runs);
            case SCRUBBER_MENDS_EVERY_WORD -> new ScrubChecks(runs).mendsEverything();
            case SCRUBBER_RACES -> new ScrubChecks(runs).races();
            case STALLS -> PipelineChecks.stalls(runs);
            case POWER_UP -> CodeChecks.powerUp(runs);
            case RESET -> PipelineChecks.reset(runs);
            case RANDOM_TRAFFIC -> new RandomTraffic(runs).run(cycles);
        }
    }
}
