package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.code.Storage;
import dev.scrubjay.rtl.internal.link.Cycle;
import dev.scrubjay.rtl.internal.link.Observer;
import dev.scrubjay.rtl.internal.link.Step;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** When each word is first read and written at the RAM's port, in cycles from the end of some opening steps. */
final class VisitLog implements Observer {
    private final Storage storage;
    private final Map<Integer, Integer> firstReads = new TreeMap<>();
    private final Map<Integer, Integer> firstWrites = new TreeMap<>();
    private final Set<Integer> readInThisSweep = new HashSet<>();
    private final int words;
    private int sweeps;
    private int sweepStart;
    private int longestSweep;
    private int lastProgress;
    private int longestPause;
    private int stepsLeft;
    private int cycles;

    VisitLog(Profile profile, int openingSteps) {
        storage = profile.storage();
        words = profile.widths().words();
        stepsLeft = openingSteps;
    }

    Map<Integer, Integer> firstReads() {
        return firstReads;
    }

    Map<Integer, Integer> firstWrites() {
        return firstWrites;
    }

    /** Returns how many times every word has been read. */
    int sweeps() {
        return sweeps;
    }

    /** Returns the cycles of the longest sweep. One that is not complete lasts until it last reached a new word. */
    int longestSweep() {
        return longestSweep;
    }

    /** Returns the most cycles that it took to reach a new word. */
    int longestPause() {
        return longestPause;
    }

    /** Returns the last cycle in which a sweep reached a new word. */
    int lastProgress() {
        return lastProgress;
    }

    @Override
    public void end(Step step) {
        stepsLeft--;
    }

    @Override
    public void cycle(Cycle cycle) {
        if (stepsLeft <= 0) {
            note(cycle.ramRead(), firstReads);
            note(cycle.ramWrite(), firstWrites);
            cycles++;
            if (cycle.ramRead() != null) {
                followSweep(storage.wordAt(cycle.ramRead().address()));
            }
        }
    }

    private void followSweep(int word) {
        if (word >= 0 && readInThisSweep.add(word)) {
            longestPause = Math.max(longestPause, cycles - lastProgress);
            lastProgress = cycles;
            longestSweep = Math.max(longestSweep, cycles - sweepStart);
            if (readInThisSweep.size() == words) {
                readInThisSweep.clear();
                sweepStart = cycles;
                sweeps++;
            }
        }
    }

    private void note(Cycle.@Nullable RamWord access, Map<Integer, Integer> firsts) {
        if (access != null && storage.wordAt(access.address()) >= 0) {
            firsts.putIfAbsent(storage.wordAt(access.address()), cycles);
        }
    }
}
