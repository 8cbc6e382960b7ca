package dev.scrubjay.rtl.internal.scoreboard;

import dev.scrubjay.rtl.internal.code.Handshake;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Cycle;
import dev.scrubjay.rtl.internal.link.Cycle.Flags;
import dev.scrubjay.rtl.internal.link.Violation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;

/** Matches the answers at the host's port to accesses. Answers come in order. */
final class HostPort {
    private final OptionalInt fixedLatency;
    private final Handshake handshake;
    private final AnswerRules rules;

    /** Accesses whose answer has a cycle of its own, by a fixed latency or by read-valid. */
    private final Deque<Access> awaited = new ArrayDeque<>();

    /** Partial writes that get no read-valid. Their flags may come until a later access is answered. */
    private final Deque<Access> unanswered = new ArrayDeque<>();

    HostPort(Profile profile) {
        fixedLatency = profile.design().binding().timing().readLatency();
        handshake = profile.handshake();
        rules = new AnswerRules(profile);
    }

    void taken(Access access, long cycle) {
        access.takenCycle = cycle;
        boolean answered = access.isRead()
                || (access.isPartialWrite()
                        ? fixedLatency.isPresent() || handshake.answersPartialWrites()
                        : handshake.answersWholeWrites());
        if (answered) {
            awaited.add(access);
        } else if (access.isPartialWrite()) {
            unanswered.add(access);
        } else {
            access.word.accesses.remove(access);
        }
    }

    /** Judges a cycle, and returns the flags that belong to no access. */
    Flags cycle(Cycle cycle) {
        Flags flags = cycle.hostFlags();
        boolean answers = fixedLatency.isPresent()
                ? !awaited.isEmpty() && awaited.element().takenCycle + fixedLatency.getAsInt() == cycle.number()
                : cycle.readValid();
        if (answers) {
            Access access = awaited.poll();
            if (access == null) {
                throw new Violation(
                        "An answer comes that nobody asked for", "read-valid is high, and no access awaits it.");
            }
            access.word.accesses.remove(access);
            if (access.isRead() || access.isPartialWrite()) {
                closeBefore(access.takenCycle);
                rules.judge(access, flags, access.isRead() ? cycle.readData() : access.version.data);
                return Flags.NONE;
            }
        }
        return flags.any() && fitsPartialWrite(flags) ? Flags.NONE : flags;
    }

    private boolean fitsPartialWrite(Flags flags) {
        boolean fits = false;
        for (Access access : unanswered) {
            if (rules.allows(access, flags, true)) {
                access.flagged = true;
                access.word.mayBeQueued |=
                        flags.corrected() && access.word.error().signum() != 0;
                fits = true;
            }
        }
        return fits;
    }

    private void closeBefore(long cycle) {
        while (!unanswered.isEmpty() && unanswered.element().takenCycle < cycle) {
            Access access = unanswered.remove();
            access.word.accesses.remove(access);
            if (!access.flagged) {
                rules.judge(access, Flags.NONE, access.version.data);
            }
        }
    }

    /** Called when the design has had time to answer everything. */
    void settle() {
        if (!awaited.isEmpty()) {
            throw new Violation(
                    "An access is never answered",
                    awaited.element() + " got no read-valid. If the design is that slow, raise host.settle.");
        }
        closeBefore(Long.MAX_VALUE);
    }

    boolean isQuiet() {
        return awaited.isEmpty() && unanswered.isEmpty();
    }

    void reset() {
        awaited.clear();
        unanswered.clear();
    }
}
