package dev.scrubjay.rtl.internal.scoreboard;

import dev.scrubjay.rtl.internal.binding.Behaviour;
import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Cycle;
import dev.scrubjay.rtl.internal.link.Observer;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges one run. It passes a right design on any steps at all, which is what lets a failing run be cut down: where
 * the timing of a flip leaves two answers open, it takes either.
 */
public final class Scoreboard implements Observer {
    static final String STRAY_FLAG = "A flag is raised that belongs to no access";

    private final RamPort ram;
    private final HostPort host;
    private final ScrubRules scrub;
    private final boolean ignoresIdleFlags;
    private final boolean scrubberHasEnable;
    private final Set<Word> unsettled = new LinkedHashSet<>();
    private @Nullable Access requested;
    private long now;
    private boolean scrubEnabled;
    private boolean inReset;
    private boolean sweeping;

    /** Starts with zero in every word. The cells may be those of an earlier run. */
    public Scoreboard(Profile profile, Cells cells) {
        ram = new RamPort(profile, cells);
        host = new HostPort(profile);
        scrub = new ScrubRules(profile);
        ignoresIdleFlags = profile.design().binding().behaviour().flagsBetweenAccesses() == Behaviour.IdleFlags.IGNORED;
        scrubberHasEnable = profile.design().has(Role.SCRUB_ENABLE);
    }

    @Override
    public void begin(Step step) {
        if (step instanceof Step.Read read) {
            request(step, read.word());
        } else if (step instanceof Step.Write write) {
            request(step, write.word());
        } else if (step instanceof Step.Flip flip) {
            ram.word(flip.word()).flip(flip.bits(), now);
        } else if (step instanceof Step.Scrub enable) {
            scrubEnabled = enable.on();
        } else if (step instanceof Step.Wait wait) {
            inReset = wait.purpose() == Step.Purpose.RESET;
            sweeping = wait.purpose() == Step.Purpose.SWEEP && (scrubEnabled || !scrubberHasEnable) && host.isQuiet();
            if (inReset) {
                host.reset();
                ram.words().forEach(Word::reset);
            } else if (sweeping) {
                scrub.beginSweep(ram.words());
            }
        }
    }

    /** An access counts from its first cycle, since a design may do the work before it accepts the request. */
    private void request(Step step, int address) {
        Word word = ram.word(address);
        requested = word.request(step, ram.isHeld(word));
        unsettled.add(word);
    }

    @Override
    public void cycle(Cycle cycle) {
        now = cycle.number();
        if (cycle.ramRead() != null) {
            scrub.fetched(ram.read(cycle.ramRead(), now));
        }
        if (cycle.taken()) {
            host.taken(Objects.requireNonNull(requested), cycle.number());
        }
        if (!inReset) {
            judgeFlags(host.cycle(cycle), cycle.scrubFlags());
        }
        if (cycle.ramWrite() != null) {
            ram.write(cycle.ramWrite());
        }
    }

    private void judgeFlags(Cycle.Flags unclaimed, Cycle.Flags scrubFlags) {
        Cycle.Flags stray = ignoresIdleFlags ? Cycle.Flags.NONE : unclaimed;
        if (stray.any() && !scrub.reportsToHost()) {
            throw new Violation(
                    STRAY_FLAG,
                    "The host sees " + stray + " in a cycle that answers no read or partial write. If flags count only"
                            + " with an answer, declare errors.between-accesses: ignored.");
        }
        scrub.report(scrub.reportsToHost() ? stray : scrubFlags);
    }

    @Override
    public void end(Step step) {
        if (step instanceof Step.Wait wait && wait.purpose() == Step.Purpose.SETTLE) {
            host.settle();
            unsettled.forEach(Word::settle);
            unsettled.clear();
        } else if (sweeping) {
            scrub.endSweep();
        }
        inReset = false;
        sweeping = false;
    }
}
