package dev.scrubjay.rtl.internal.scoreboard;

import static dev.scrubjay.rtl.internal.link.Step.hex;

import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Cycle.Flags;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import dev.scrubjay.rtl.internal.scoreboard.Version.Health;
import java.math.BigInteger;
import java.util.stream.Stream;

/** Whether the data and flags of one read or partial write are right, and if not, which bug that is. */
final class AnswerRules {
    private final Profile profile;
    private final boolean flagsCorrections;

    AnswerRules(Profile profile) {
        this.profile = profile;
        flagsCorrections = profile.design().has(Role.CORRECTED);
    }

    /** Judges an answer. A partial write returns no data, so it passes the right data here. */
    void judge(Access access, Flags flags, BigInteger data) {
        boolean right = agrees(access, data, access.version.data);
        if (allows(access, flags, right)) {
            access.word.mayBeQueued |= flags.corrected() && access.word.error().signum() != 0;
        } else if (right && !flags.any() && access.word.mayBeQueued) {
            access.word.unlessWrittenBack = diagnose(access, flags, data);
        } else {
            throw diagnose(access, flags, data);
        }
    }

    boolean allows(Access access, Flags flags, boolean rightData) {
        Version version = access.version;
        boolean needNotLook =
                access.step instanceof Step.Write write ? write.enables().signum() == 0 : !access.fetched;
        if (version.health == Health.UNKNOWN
                || (version.health == Health.DAMAGED && rightData)
                || (!version.isCertain() && flags.uncorrectable())
                || (needNotLook && rightData && !flags.any())) {
            return true;
        }
        for (Expectation expectation : access.allowed) {
            if (meets(expectation, flags, rightData)) {
                return true;
            }
        }
        return false;
    }

    private boolean meets(Expectation expectation, Flags flags, boolean rightData) {
        return switch (expectation) {
            case CLEAN -> rightData && !flags.any();
            case CORRECTED -> rightData && !flags.uncorrectable() && flags.corrected() == flagsCorrections;
            case FLAGGED -> flags.uncorrectable();
            case FLAGGED_SOMEHOW -> flags.any() || !flagsCorrections;
            case RIGHT_OR_FLAGGED -> rightData || flags.uncorrectable();
            case ANYTHING -> true;
        };
    }

    private Violation diagnose(Access access, Flags flags, BigInteger data) {
        Version version = access.version;
        String seen = access + " came back with " + (access.isRead() ? hex(data) + " and " : "") + flags
                + ". The word should hold " + hex(version.data);
        if (version.health == Health.DAMAGED) {
            return version.source == Version.Source.PARTIAL_WRITE
                    ? new Violation(
                            "A partial write makes an uncorrectable word look good",
                            seen + ", or be flagged. If that is meant, declare errors.partial-write: overwrite.")
                    : new Violation("A write-back makes an uncorrectable word look good", seen + ", or be flagged.");
        }
        seen += access.error.signum() == 0
                ? ", and has no error."
                : ", and has bits " + Step.positions(access.error) + " flipped."
                        + profile.rules().advice(access.error);
        return new Violation(bugOf(access, flags, data), seen);
    }

    private String bugOf(Access access, Flags flags, BigInteger data) {
        boolean right = agrees(access, data, access.version.data);
        String finder = access.isRead() ? "a read" : "a partial write";
        if (!right && !flags.uncorrectable() && isOlder(access, data)) {
            return "A read returns data from before a write";
        } else if (access.allowed.stream().anyMatch(expectation -> !expectation.isRecoverable())) {
            if (!flags.corrected()) {
                return "An uncorrectable error is not flagged with " + finder;
            }
            return access.error.bitCount() > profile.rules().promisedFlips()
                    ? "A syndrome that matches no correctable error is called corrected"
                    : "An uncorrectable error is called corrected";
        } else if (!access.allowed.contains(Expectation.CORRECTED)) {
            return flags.any() ? "A clean word is flagged" : "A clean word gives wrong data";
        } else if (flags.uncorrectable()) {
            return "A correctable error is called uncorrectable";
        }
        return right ? "A corrected error is not flagged with " + finder : "A correctable error is not corrected";
    }

    private boolean isOlder(Access access, BigInteger data) {
        Word word = access.word;
        Stream<Version> queued = Stream.concat(Stream.of(word.stored()), word.pending().stream());
        return Stream.concat(word.earlierData().stream(), queued.map(version -> version.data))
                .anyMatch(older -> agrees(access, data, older));
    }

    /** Compares data in the lanes that an access asked for. */
    private boolean agrees(Access access, BigInteger data, BigInteger other) {
        return data.equals(other)
                || (access.step instanceof Step.Read read
                        && data.xor(other)
                                        .andNot(profile.widths().maskOf(read.disabledLanes()))
                                        .signum()
                                == 0);
    }
}
