package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Cycle;
import dev.scrubjay.rtl.internal.link.Failure;
import dev.scrubjay.rtl.internal.link.Observer;
import dev.scrubjay.rtl.internal.link.Simulator;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.scoreboard.Cells;
import dev.scrubjay.rtl.internal.scoreboard.Scoreboard;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/** The runs of one check. Short cases are packed into one run, and the first failure ends the check. */
public final class Runs {
    private static final int STEPS_PER_RUN = 500;

    /** Carries a failure out of the check's loops. */
    private static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Failure failure;

        /** Only what the scoreboard found can be looked for in a shorter run. */
        private final boolean byScoreboard;

        Failed(Failure failure, boolean byScoreboard) {
            super(failure.bug(), null, false, false);
            this.byScoreboard = byScoreboard;
            this.failure = failure;
        }
    }

    private final Profile profile;
    private final Simulator simulator;
    private final Cells cells;
    private final Random random;
    private Script packed;
    private int count;

    /** Takes a simulator that is loaded with the profile's first contents. */
    public Runs(Profile profile, Simulator simulator, Cells cells, long seed) {
        this.profile = profile;
        this.simulator = simulator;
        this.cells = cells;
        random = new Random(seed);
        packed = new Script(profile, random);
    }

    /** Makes a check, and returns the shortest failure found, if any. */
    public Optional<Failure> failureOf(Consumer<Runs> check) {
        try {
            check.accept(this);
            flush();
            return Optional.empty();
        } catch (Failed failed) {
            return Optional.of(failed.byScoreboard ? new Shrinker(this, failed.failure).shrink() : failed.failure);
        }
    }

    /** Returns whether the check found anything to try. */
    public boolean anyWasMade() {
        return count > 0;
    }

    Profile profile() {
        return profile;
    }

    Random random() {
        return random;
    }

    Simulator simulator() {
        return simulator;
    }

    Script newScript() {
        return new Script(profile, random);
    }

    /** Returns the script to which the next short case is to be added. */
    Script nextCase() {
        if (packed.steps().size() >= STEPS_PER_RUN) {
            flush();
        }
        return packed;
    }

    private void flush() {
        Script full = packed;
        packed = newScript();
        if (!full.steps().isEmpty()) {
            run(full);
        }
    }

    /** Verilator takes a seed of zero to mean the time of day. */
    int newSeed() {
        return 1 + random.nextInt(Integer.MAX_VALUE - 1);
    }

    /** Judges a script as a run of its own, with new first values in the registers. */
    void run(Script script) {
        run(script, newSeed());
    }

    void run(Script script, int seed) {
        count++;
        Optional<Failure> failure = judge(script.settle().steps(), seed);
        if (failure.isPresent()) {
            throw new Failed(failure.get(), true);
        }
    }

    /** Shows a script's cycles to an observer in place of the scoreboard. The conclusion may throw a violation. */
    void watch(Script script, int seed, Observer observer, Runnable conclusion) {
        Optional<Failure> failure = simulator.run(script.steps(), seed, new Observer() {
            private int stepsLeft = script.steps().size();

            @Override
            public void cycle(Cycle cycle) {
                observer.cycle(cycle);
            }

            @Override
            public void end(Step step) {
                observer.end(step);
                if (--stepsLeft == 0) {
                    conclusion.run();
                }
            }
        });
        if (failure.isPresent()) {
            throw new Failed(failure.get(), false);
        }
    }

    Optional<Failure> judge(List<Step> steps, int seed) {
        return simulator.run(steps, seed, new Scoreboard(profile, cells));
    }
}
