package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.code.Profile;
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

        Failed(Failure failure) {
            super(failure.bug(), null, false, false);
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
            return Optional.of(new Shrinker(this, failed.failure).shrink());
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
        require(judge(script.settle().steps(), seed));
    }

    /** Shows a script's cycles to an observer, to aim later runs. Only a hang or a stop is a failure. */
    void watch(Script script, int seed, Observer observer) {
        require(simulator.run(script.steps(), seed, observer));
    }

    Optional<Failure> judge(List<Step> steps, int seed) {
        return simulator.run(steps, seed, new Scoreboard(profile, cells));
    }

    private static void require(Optional<Failure> failure) {
        if (failure.isPresent()) {
            throw new Failed(failure.get());
        }
    }
}
