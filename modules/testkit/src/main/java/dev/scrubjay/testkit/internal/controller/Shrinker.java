package dev.scrubjay.testkit.internal.controller;

import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Cuts a failing sequence down, and simplifies its steps, for as long as it still shows the same bug. */
final class Shrinker {
    /** A value with more bits than this is halved, since dropping them one by one would take too long. */
    private static final int MAX_SINGLY_DROPPED = 96;

    private final Subject subject;
    private final Consumer<List<Step>> check;
    private List<Step> steps;
    private Violation failure;

    Shrinker(Subject subject, Consumer<List<Step>> check, List<Step> steps, Violation failure) {
        this.subject = subject;
        this.check = check;
        this.steps = steps;
        this.failure = failure;
    }

    static Optional<Violation> failureOf(Consumer<List<Step>> check, List<Step> steps) {
        try {
            check.accept(steps);
            return Optional.empty();
        } catch (Violation violation) {
            return Optional.of(violation);
        }
    }

    List<Step> steps() {
        return steps;
    }

    Violation failure() {
        return failure;
    }

    void shrink() {
        boolean shrunk = true;
        while (shrunk) {
            shrunk = dropRun() || dropPair() || simplifyStep() || mergeAddress();
        }
    }

    private boolean dropRun() {
        for (int length = steps.size(); length > 0; length /= 2) {
            for (int from = steps.size() - length; from >= 0; from--) {
                List<Step> fewer = new ArrayList<>(steps);
                fewer.subList(from, from + length).clear();
                if (accept(fewer)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Some steps can only go together, as a flip and the one that undoes it; two other flips can become one. */
    private boolean dropPair() {
        for (int second = 1; second < steps.size(); second++) {
            for (int first = 0; first < second; first++) {
                List<Step> fewer = new ArrayList<>(steps);
                Step later = fewer.remove(second);
                Step earlier = fewer.remove(first);
                if (accept(fewer)) {
                    return true;
                } else if (earlier.kind() == Step.Kind.FLIP
                        && later.kind() == Step.Kind.FLIP
                        && earlier.word() == later.word()) {
                    fewer.add(first, Step.flip(earlier.word(), earlier.value().xor(later.value())));
                    if (accept(fewer)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean simplifyStep() {
        for (int i = 0; i < steps.size(); i++) {
            for (Step simpler : simplerThan(steps.get(i))) {
                List<Step> changed = new ArrayList<>(steps);
                changed.set(i, simpler);
                if (accept(changed)) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<Step> simplerThan(Step step) {
        List<Step> simpler = new ArrayList<>();
        smallerThan(step.value()).forEach(value -> simpler.add(new Step(step.kind(), step.word(), value, step.mask())));
        smallerThan(step.mask())
                .map(subject::mask)
                .filter(mask -> mask.compareTo(step.mask()) < 0)
                .forEach(mask -> simpler.add(new Step(step.kind(), step.word(), step.value(), mask)));
        if (step.kind() == Step.Kind.BEGIN_REFRESH) {
            simpler.add(Step.beginScrub(step.word()));
        }
        return simpler;
    }

    private static Stream<BigInteger> smallerThan(BigInteger value) {
        int[] bits = BitVectors.bitsOf(value);
        BigInteger lowHalf = BitVectors.withBits(Arrays.copyOf(bits, bits.length / 2));
        return Stream.concat(
                        Stream.of(BigInteger.ONE, BigInteger.valueOf(3), lowHalf, value.xor(lowHalf)),
                        Arrays.stream(bits)
                                .filter(bit -> bits.length <= MAX_SINGLY_DROPPED)
                                .mapToObj(value::clearBit))
                .filter(other ->
                        other.signum() > 0 && other.compareTo(value) < 0 && other.bitCount() <= value.bitCount());
    }

    private boolean mergeAddress() {
        for (long from : steps.stream().mapToLong(Step::word).distinct().toArray()) {
            for (long to = 0; to < Math.min(from, 2); to++) {
                List<Step> moved = new ArrayList<>();
                for (Step step : steps) {
                    moved.add(step.word() == from ? new Step(step.kind(), to, step.value(), step.mask()) : step);
                }
                if (accept(moved)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Takes a candidate that fails in the same way. Making it legal may put back what was dropped; that is no gain. */
    private boolean accept(List<Step> candidate) {
        List<Step> legal = Step.legal(candidate);
        if (legal.size() > candidate.size() || legal.equals(steps)) {
            return false;
        }
        Optional<Violation> same =
                failureOf(check, legal).filter(found -> found.bug().equals(failure.bug()));
        same.ifPresent(found -> {
            steps = legal;
            failure = found;
        });
        return same.isPresent();
    }
}
