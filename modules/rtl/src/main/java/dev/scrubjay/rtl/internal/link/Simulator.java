package dev.scrubjay.rtl.internal.link;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.rtl.internal.binding.Timing;
import dev.scrubjay.rtl.internal.build.ChildProcess;
import dev.scrubjay.rtl.internal.build.Design;
import dev.scrubjay.rtl.internal.build.Widths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A design in a process of its own, since {@code $fatal} or a crash would end the JVM. A whole run is sent at once, and
 * its cycles stream back, so neither side waits for the other within a run. Each run powers up a new instance, and so
 * repeats exactly. The other end is {@code driver.cpp}.
 *
 * <pre>
 * to it:   the set-up; then LOAD, address, codeword; or RUN, seed, waveform's path, limbs of steps, steps
 * a step:  kind, argument; then data and enables for an access, or bits for a flip
 * from it: flags, read data, [address, cells read], [address, cells written] for each cycle; then END, a reason or ""
 * </pre>
 */
public final class Simulator implements AutoCloseable {
    /** The bug of a design that ends its own simulation. */
    public static final String STOPS = "The design stops the simulation";

    private static final int LOAD = 0;
    private static final int RUN = 1;
    private static final int END = 256;
    private static final int HANG_STATUS = 4;

    // The kinds of step, as driver.cpp numbers them.
    private static final int READ = 0;
    private static final int WRITE = 1;
    private static final int IDLE = 2;
    private static final int FLIP = 3;
    private static final int SCRUB = 4;
    private static final int RESET = 5;

    private final Design design;
    private final Timing timing;
    private final int dataLimbs;
    private final int enableLimbs;
    private final int codewordLimbs;
    private final ChildProcess child;
    private final Wire wire;
    private IntUnaryOperator ramAddressOf = word -> word;
    private boolean alive = true;
    private boolean runEnded;
    private long now;
    private long totalCycles;

    /** Starts the process. The RAM holds zeros until it is loaded. */
    public Simulator(Design design) {
        this.design = design;
        timing = design.binding().timing();
        Widths widths = design.widths();
        dataLimbs = Widths.limbs(widths.dataBits());
        enableLimbs = Widths.limbs(widths.lanes());
        codewordLimbs = Widths.limbs(widths.codewordBits());
        List<String> command = new ArrayList<>(List.of(design.simulator().toString()));
        command.addAll(design.binding().sources().plusargs());
        try {
            child = new ChildProcess(new ProcessBuilder(command)
                    .directory(design.binding().sources().directory().toFile()));
            wire = new Wire(child.process());
            wire.put(dataLimbs, enableLimbs, codewordLimbs, widths.words(), timing.ramLatency(), timing.resetCycles());
            wire.put(design.patience(), (int)
                    Math.min(Integer.MAX_VALUE, Math.max(100, timing.hang().toMillis())));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start " + design.simulator() + ": " + FileErrors.reason(e), e);
        }
    }

    /** Sets where each of the host's words lies in the RAM, and what it holds at the start of every later run. */
    public void load(IntUnaryOperator addresses, IntFunction<BigInteger> firstCells) {
        ramAddressOf = addresses;
        try {
            for (int word = 0; word < design.widths().words(); word++) {
                wire.put(LOAD, addresses.applyAsInt(word));
                wire.putNumber(firstCells.apply(word), codewordLimbs);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the simulator has gone: " + FileErrors.reason(e), e);
        }
    }

    /** Returns whether there can be more runs, which there cannot after a hang or a crash. */
    public boolean isAlive() {
        return alive;
    }

    /** Returns the cycles that observers have seen in all runs. */
    public long totalCycles() {
        return totalCycles;
    }

    /** Plays steps from power-up, and returns how that went wrong, if it did. */
    public Optional<Failure> run(List<Step> steps, int seed, Observer observer) {
        return run(steps, seed, observer, null);
    }

    /** Does the same, and writes the waveform of the whole run. */
    public Optional<Failure> run(List<Step> steps, int seed, Observer observer, @Nullable Path waveform) {
        long[] starts = new long[steps.size()];
        int begun = 0;
        Violation violation = null;
        now = 0;
        runEnded = false;
        try {
            send(steps, seed, waveform);
            try {
                pass(timing.startUpCycles(), observer);
                for (Step step : steps) {
                    starts[begun++] = now;
                    follow(step, observer);
                }
            } catch (Violation seen) {
                violation = seen;
            }
            violation = skipToEnd(violation);
        } catch (IOException e) {
            Violation death = death();
            violation = violation == null ? death : violation;
        }
        totalCycles += now;
        if (violation == null) {
            return Optional.empty();
        }
        return Optional.of(new Failure(
                violation.bug(),
                violation.evidence(),
                seed,
                List.copyOf(steps.subList(0, begun)),
                Arrays.stream(starts, 0, begun).boxed().toList(),
                Math.max(0, now - 1)));
    }

    private void send(List<Step> steps, int seed, @Nullable Path waveform) throws IOException {
        wire.put(RUN, seed);
        wire.putText(waveform == null ? "" : waveform.toAbsolutePath().toString());
        wire.put(2 + steps.stream().mapToInt(this::limbsOf).sum(), IDLE, timing.startUpCycles());
        for (Step step : steps) {
            if (step instanceof Step.Read read) {
                wire.put(READ, read.word());
                // The data means nothing in a read, so it is not left at zero.
                wire.putNumber(BigInteger.valueOf(-0x5A5A5A5BL), dataLimbs);
                wire.putNumber(design.widths().allLanes().andNot(read.disabledLanes()), enableLimbs);
            } else if (step instanceof Step.Write write) {
                wire.put(WRITE, write.word());
                wire.putNumber(write.data(), dataLimbs);
                wire.putNumber(write.enables(), enableLimbs);
            } else if (step instanceof Step.Flip flip) {
                wire.put(FLIP, ramAddressOf.applyAsInt(flip.word()));
                wire.putNumber(flip.bits(), codewordLimbs);
            } else if (step instanceof Step.Scrub scrub) {
                wire.put(SCRUB, scrub.on() ? 1 : 0);
            } else if (step instanceof Step.Wait wait) {
                wire.put(isReset(wait) ? RESET : IDLE, wait.cycles(), IDLE, isReset(wait) ? timing.startUpCycles() : 0);
            }
        }
        wire.flush();
    }

    private static boolean isReset(Step.Wait wait) {
        return wait.purpose() == Step.Purpose.RESET;
    }

    private int limbsOf(Step step) {
        if (step instanceof Step.Read || step instanceof Step.Write) {
            return 2 + dataLimbs + enableLimbs;
        }
        return step instanceof Step.Flip ? 2 + codewordLimbs : step instanceof Step.Wait ? 4 : 2;
    }

    private void follow(Step step, Observer observer) throws IOException {
        observer.begin(step);
        if (step instanceof Step.Wait wait) {
            pass(wait.cycles(), observer);
            observer.end(step);
            pass(isReset(wait) ? timing.startUpCycles() : 0, observer);
            return;
        } else if (step instanceof Step.Read || step instanceof Step.Write) {
            awaitAccept(observer);
        }
        observer.end(step);
    }

    private void pass(int cycles, Observer observer) throws IOException {
        for (int i = 0; i < cycles; i++) {
            observer.cycle(next(false));
        }
    }

    private void awaitAccept(Observer observer) throws IOException {
        for (int waited = 0; waited < design.patience(); waited++) {
            Cycle cycle = next(true);
            observer.cycle(cycle);
            if (cycle.taken()) {
                return;
            }
        }
        throw new Violation(
                "The design hangs: a request is never accepted",
                "The request was held for " + design.patience() + " cycles. Check the polarity of 'reset' and 'accept';"
                        + " if the design is that slow, raise host.patience.");
    }

    private Cycle next(boolean requesting) throws IOException {
        int flags = wire.get();
        if (flags == END) {
            runEnded = true;
            throw stopped(wire.getText());
        }
        return rest(now++, flags, requesting);
    }

    private static Violation stopped(String reason) {
        return new Violation(STOPS, "It ran into " + reason + ".");
    }

    private Cycle rest(long number, int flags, boolean requesting) throws IOException {
        BigInteger data = wire.getNumber(dataLimbs);
        Cycle.RamWord read = (flags & Cycle.RAM_READ) == 0 ? null : ramWord();
        Cycle.RamWord written = (flags & Cycle.RAM_WRITE) == 0 ? null : ramWord();
        return new Cycle(number, flags, requesting && (flags & Cycle.ACCEPT) != 0, data, read, written);
    }

    private Cycle.RamWord ramWord() throws IOException {
        return new Cycle.RamWord(wire.get(), wire.getNumber(codewordLimbs));
    }

    /** Reads what is left of a run, and returns its first violation. The design may stop at the very last edge. */
    private @Nullable Violation skipToEnd(@Nullable Violation earlier) throws IOException {
        if (runEnded) {
            return earlier;
        }
        for (int flags = wire.get(); flags != END; flags = wire.get()) {
            rest(0, flags, false);
        }
        String reason = wire.getText();
        return earlier != null || reason.isEmpty() ? earlier : stopped(reason);
    }

    private Violation death() {
        alive = false;
        int status = child.waitFor();
        return status == HANG_STATUS
                ? new Violation(
                        "The design hangs within one cycle",
                        "One evaluation did not return in " + timing.hang().toMillis() / 1000.0
                                + " s. Look for a loop that never ends; if the design is that slow, raise 'timeout'.")
                : new Violation("The simulator crashes", "It ended with status " + status + ".");
    }

    /** Ends the process, and returns the last of what the design printed. */
    public String finish() {
        try {
            child.process().getOutputStream().close();
        } catch (IOException gone) {
            // It has ended by itself.
        }
        alive = false;
        child.waitFor();
        return child.messages();
    }

    @Override
    public void close() {
        alive = false;
        child.close();
    }
}
