package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.link.Failure;
import dev.scrubjay.rtl.internal.link.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Cuts a failing run down for as long as it shows the same bug. A race needs its timing, so steps that cannot be
 * dropped are replaced by as many idle cycles. The budget counts cycles, not seconds, so the result repeats.
 */
final class Shrinker {
    private static final long BUDGET_CYCLES = 1_500_000;

    /** What starting a run costs, in cycles. */
    private static final int RUN_CYCLES = 100;

    private final Runs runs;
    private Failure best;
    private long spent;

    Shrinker(Runs runs, Failure failure) {
        this.runs = runs;
        best = failure;
    }

    Failure shrink() {
        boolean shorter = true;
        while (shorter) {
            shorter = dropSteps();
            shorter |= simplifySteps();
        }
        return best;
    }

    private boolean canRun() {
        return spent < BUDGET_CYCLES && runs.simulator().isAlive();
    }

    private boolean dropSteps() {
        boolean any = false;
        // What matters is most often just before the failure.
        for (int kept = 4; kept < best.steps().size(); kept *= 2) {
            any |= replace(0, best.steps().size() - kept, List.of());
        }
        for (int length = Integer.highestOneBit(best.steps().size()); length > 0 && canRun(); length /= 2) {
            for (int from = 0; from < best.steps().size() && canRun(); ) {
                int to = Math.min(from + length, best.steps().size());
                if (replace(from, to, List.of())) {
                    any = true;
                } else {
                    any |= replaceByIdle(from, to);
                    from += length;
                }
            }
        }
        return any;
    }

    private boolean replaceByIdle(int from, int to) {
        if (to >= best.steps().size() || (to - from == 1 && isIdle(best.steps().get(from)))) {
            return false;
        }
        int cycles = (int) (best.startCycles().get(to) - best.startCycles().get(from));
        return cycles > 0 && replace(from, to, List.of(Step.idle(cycles)));
    }

    private static boolean isIdle(Step step) {
        return step instanceof Step.Wait wait && wait.purpose() == Step.Purpose.IDLE;
    }

    private boolean simplifySteps() {
        boolean any = false;
        for (int i = 0; i < best.steps().size() && canRun(); i++) {
            for (Step simpler : simplerThan(i)) {
                if (replace(i, i + 1, List.of(simpler))) {
                    any = true;
                    break;
                }
            }
        }
        return any;
    }

    private List<Step> simplerThan(int index) {
        Step step = best.steps().get(index);
        List<Step> simpler = new ArrayList<>();
        if (step instanceof Step.Wait wait && wait.purpose() != Step.Purpose.RESET) {
            if (index == best.steps().size() - 1) {
                // The run need last only until the failure.
                int needed = (int) (best.cycle() + 1 - best.startCycles().get(index));
                if (needed > 0 && (needed < wait.cycles() || !isIdle(step))) {
                    simpler.add(Step.idle(needed));
                }
            } else if (isIdle(step)) {
                for (int less = wait.cycles() - 1; less > 0; less /= 2) {
                    simpler.add(Step.idle(wait.cycles() - less));
                }
            }
        } else if (step instanceof Step.Flip flip && flip.bits().bitCount() > 1) {
            for (int bit : Step.bitsOf(flip.bits())) {
                simpler.add(new Step.Flip(flip.word(), flip.bits().clearBit(bit)));
            }
        } else if (step instanceof Step.Write write && write.partial()) {
            BigInteger all = runs.profile().widths().allLanes();
            simpler.add(new Step.Write(write.word(), write.data(), all, false));
        }
        return simpler;
    }

    private boolean replace(int from, int to, List<Step> replacement) {
        if (!canRun()) {
            return false;
        }
        List<Step> steps = new ArrayList<>(best.steps().subList(0, from));
        steps.addAll(replacement);
        steps.addAll(best.steps().subList(to, best.steps().size()));
        long before = runs.simulator().totalCycles();
        Optional<Failure> same =
                runs.judge(steps, best.seed()).filter(found -> found.bug().equals(best.bug()));
        spent += runs.simulator().totalCycles() - before + steps.size() + RUN_CYCLES;
        same.ifPresent(found -> best = found);
        return same.isPresent();
    }
}
