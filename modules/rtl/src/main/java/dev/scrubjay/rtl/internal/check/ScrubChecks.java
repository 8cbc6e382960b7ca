package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.build.Widths;
import dev.scrubjay.rtl.internal.check.Script.Kind;
import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The checks of the scrubber. Its pace is not declared: a first run shows it. */
final class ScrubChecks {
    private static final int MAX_SWEEP_CYCLES = 1 << 23;

    /** A scrubber that has reached no new word for this long, and for three times as long as it did, never will. */
    private static final int GIVE_UP_CYCLES = 1 << 16;

    /** The last word's visit is raced too, unless waiting for it in every run would take too long. */
    private static final int MAX_RACED_DELAY = 1000;

    private static final int LEAD_CYCLES = 8;
    private static final int WINDOWS_PER_WORD = 8;
    private static final int MAX_INTERRUPTED_CYCLES = 1 << 21;

    private final Runs runs;
    private final Widths widths;

    /** How long the scrubber takes to reach all the words that it ever does, in a clean memory. */
    private final int period;

    /** An idle time in which it surely gets some way. */
    private final int window;

    ScrubChecks(Runs runs) {
        this.runs = runs;
        widths = runs.profile().widths();
        VisitLog pace = watchPace();
        period = pace.longestSweep();
        window = 2 * (pace.longestPause() + runs.profile().handshake().depth());
    }

    /** Two sweeps are watched, as a scrubber may rest between them. */
    private VisitLog watchPace() {
        for (int cycles = 8 * widths.words() + 64; ; cycles *= 4) {
            VisitLog log = watch(runs.newScript().fill().settle().scrub(true), cycles, runs.newSeed());
            if (log.sweeps() >= 2
                    || cycles >= MAX_SWEEP_CYCLES
                    || (cycles >= GIVE_UP_CYCLES && log.lastProgress() < cycles / 4)) {
                return log;
            }
        }
    }

    private VisitLog watch(Script start, int cycles, int seed) {
        VisitLog log = new VisitLog(runs.profile(), start.steps().size());
        runs.watch(copy(start).idle(cycles), seed, log, () -> {});
        return log;
    }

    private Script copy(Script start) {
        Script script = runs.newScript();
        start.steps().forEach(script::add);
        return script;
    }

    /** Waits for two sweeps, as one may be under way, and for each faulty word's write-back. */
    private Script sweep(Script script, int faultyWords) {
        int settle = runs.profile().design().binding().timing().settleCycles();
        long mending = 4L * runs.profile().handshake().depth() + period / widths.words();
        int cycles = (int) Math.min(1 << 30, 2L * period + faultyWords * mending + settle);
        return script.scrub(true)
                .add(new Step.Wait(Step.Purpose.SWEEP, cycles))
                .scrub(false)
                .settle();
    }

    /** Every word and every bit is mended, in a sweep after other sweeps too. Each kind of error is reported alone. */
    void mendsEverything() {
        runs.run(sweep(runs.newScript().fill().settle(), 0).readFilled());
        Script script = runs.newScript().fill().settle();
        int rounds = Math.max(2, (widths.codewordBits() + widths.words() - 1) / widths.words());
        for (int round = 0; round < rounds; round++) {
            for (int word = 0; word < widths.words(); word++) {
                int bit = (round * widths.words() + word) % widths.codewordBits();
                script.flip(word, BigInteger.ZERO.setBit(bit));
            }
            sweep(script, widths.words()).readFilled().fill().settle();
        }
        runs.run(script);
        for (int word : new int[] {0, widths.words() / 2, widths.words() - 1}) {
            for (Expectation state : List.of(Expectation.CORRECTED, Expectation.FLAGGED)) {
                Script alone = runs.newScript().fill().settle();
                runs.run(sweep(alone.flip(word, alone.error(state)), 1).read(word));
            }
        }
        badWordsStopNothing();
        goesOnAfterInterruptions();
    }

    /** A scrubber that starts again whenever the host comes never gets far. The gaps vary, so that no word is unlucky. */
    private void goesOnAfterInterruptions() {
        int windows = WINDOWS_PER_WORD * widths.words();
        if (2L * window * windows > MAX_INTERRUPTED_CYCLES) {
            return;
        }
        Script script = runs.newScript().scrub(true).read(0).settle();
        VisitLog log = new VisitLog(runs.profile(), script.steps().size());
        for (int i = 0; i < windows; i++) {
            script.read(0).idle(window + runs.random().nextInt(window));
        }
        runs.watch(
                script,
                runs.newSeed(),
                log,
                () -> IntStream.range(0, widths.words())
                        .filter(word -> !log.firstReads().containsKey(word))
                        .findFirst()
                        .ifPresent(word -> {
                            throw new Violation(
                                    "The scrubber makes no headway between the host's accesses",
                                    "It never reached word " + word + " in " + windows
                                            + " gaps, each long enough for a visit.");
                        }));
    }

    /** The scrubber gets past uncorrectable words and leaves them flagged, and works again after traffic or a reset. */
    private void badWordsStopNothing() {
        Script script = runs.newScript().fill().settle();
        script.filledWords()
                .forEach(word ->
                        script.flip(word, script.error(word % 2 == 0 ? Expectation.FLAGGED : Expectation.CORRECTED)));
        runs.run(sweep(script, widths.words()).readFilled());
        for (int gap = 0; gap <= 3; gap++) {
            Script busy = runs.newScript().fill().scrub(true);
            busy.filledWords().forEach(word -> busy.flip(word, busy.error(Expectation.CORRECTED)));
            for (int i = 0; i < 64; i++) {
                List<Kind> kinds = Script.kinds(runs.profile());
                busy.access(kinds.get(i % kinds.size()), i / 2 % widths.words()).idle(gap);
            }
            if (gap == 0 && runs.profile().design().has(Role.RESET)) {
                busy.reset().read(0);
            }
            busy.scrub(false).fill().settle();
            busy.filledWords().forEach(word -> busy.flip(word, busy.error(Expectation.CORRECTED)));
            runs.run(sweep(busy, widths.words()));
        }
    }

    /** The host's accesses are aimed at every cycle of a visit. Runs repeat exactly, so a first one gives the cycles. */
    void races() {
        Script start = runs.newScript().fill().settle().scrub(true);
        int seed = runs.newSeed();
        Map<Integer, Integer> reads =
                watch(start, 2 * period + LEAD_CYCLES, seed).firstReads();
        TreeSet<Integer> targets = new TreeSet<>();
        reads.entrySet().stream()
                .filter(read -> read.getValue() >= LEAD_CYCLES)
                .min(Map.Entry.comparingByValue())
                .ifPresent(read -> targets.add(read.getKey()));
        if (targets.isEmpty() || reads.getOrDefault(widths.words() - 1, Integer.MAX_VALUE) <= MAX_RACED_DELAY) {
            targets.add(widths.words() - 1);
        }
        for (int word : targets) {
            for (Expectation state : PipelineChecks.STATES) {
                Script struck = copy(start).flip(word, start.error(state));
                VisitLog log = watch(struck, reads.getOrDefault(word, 0) + 256, seed);
                int read = log.firstReads().getOrDefault(word, 0);
                int written = log.firstWrites().getOrDefault(word, read);
                for (int delay : cyclesAround(read, written)) {
                    for (Consumer<Script> host : interruptions(word, start.wordNear(word))) {
                        Script script = copy(struck).idle(delay);
                        host.accept(script);
                        runs.run(script.idle(written - read).pause().pause().read(word), seed);
                    }
                }
            }
        }
    }

    private int[] cyclesAround(int read, int written) {
        int depth = Math.min(LEAD_CYCLES, runs.profile().handshake().depth());
        return IntStream.rangeClosed(Math.max(0, read - depth), Math.max(written + 2, read + depth))
                .filter(cycle -> cycle < read + 16 || cycle > written - 16)
                .toArray();
    }

    private List<Consumer<Script>> interruptions(int word, int other) {
        List<Consumer<Script>> all = new ArrayList<>();
        List<Kind> kinds = Script.kinds(runs.profile());
        for (Kind kind : kinds) {
            all.add(script -> script.access(kind, word));
            all.add(script -> script.access(kind, other).pause().read(other));
            all.add(script -> script.access(kind, word).write(other));
            all.add(script -> script.flip(word, script.anyFlips(1)).access(kind, word));
            all.add(script -> script.scrub(false).access(kind, word).pause().scrub(true));
            if (kind == Kind.READ) {
                continue;
            }
            // Other accesses hold the write-back up, so that the write meets it while it waits.
            for (Kind blocker : kinds) {
                all.add(script -> script.access(blocker, other).access(kind, word));
            }
            all.add(script -> script.read(other).read(other).read(other).access(kind, word));
            all.add(script -> script.read(other).access(kind, word).read(other).read(other));
        }
        return all;
    }
}
