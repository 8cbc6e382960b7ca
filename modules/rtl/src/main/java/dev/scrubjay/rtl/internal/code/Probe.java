package dev.scrubjay.rtl.internal.code;

import dev.scrubjay.rtl.internal.link.Cycle;
import dev.scrubjay.rtl.internal.link.Observer;
import dev.scrubjay.rtl.internal.link.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A run that makes one access at a time, and tells what came of each. It needs no knowledge of the design. */
final class Probe implements Observer {
    /**
     * What came of one access, and of the wait after it.
     *
     * @param changed the new cells of each word of the RAM that changed
     * @param storeLatency cycles from the access being taken to the last change
     * @param validLatencies cycles from the access being taken to each cycle with read-valid
     */
    record Effect(Map<Integer, BigInteger> changed, int storeLatency, List<Integer> validLatencies) {}

    private final List<Step> steps = new ArrayList<>();
    private final List<Consumer<Effect>> judges = new ArrayList<>();
    private final Map<Integer, BigInteger> cells = new HashMap<>();
    private final Map<Integer, BigInteger> before = new HashMap<>();
    private final List<Long> validCycles = new ArrayList<>();
    private long takenCycle;
    private long lastChangeCycle;
    private int stepsEnded;

    /** Adds an access and a wait, after which the judge is called. */
    void add(Step access, int waitCycles, Consumer<Effect> judge) {
        steps.add(access);
        steps.add(Step.idle(waitCycles));
        judges.add(judge);
    }

    List<Step> steps() {
        return steps;
    }

    /** Returns what a word of the RAM holds at this point of the run. */
    BigInteger cells(int ramAddress) {
        return cells.getOrDefault(ramAddress, BigInteger.ZERO);
    }

    @Override
    public void cycle(Cycle cycle) {
        takenCycle = cycle.taken() ? cycle.number() : takenCycle;
        if (cycle.readValid()) {
            validCycles.add(cycle.number());
        }
        Cycle.RamWord written = cycle.ramWrite();
        if (written != null && !written.cells().equals(cells(written.address()))) {
            before.putIfAbsent(written.address(), cells(written.address()));
            cells.put(written.address(), written.cells());
            lastChangeCycle = cycle.number();
        }
    }

    @Override
    public void end(Step step) {
        if (++stepsEnded % 2 == 1) {
            return;
        }
        Map<Integer, BigInteger> changed = new TreeMap<>();
        before.forEach((address, old) -> {
            if (!old.equals(cells(address))) {
                changed.put(address, cells(address));
            }
        });
        Effect effect = new Effect(
                changed,
                (int) Math.max(0, lastChangeCycle - takenCycle),
                validCycles.stream().map(cycle -> (int) (cycle - takenCycle)).toList());
        before.clear();
        validCycles.clear();
        judges.get(stepsEnded / 2 - 1).accept(effect);
    }
}
