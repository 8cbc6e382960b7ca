package dev.scrubjay.testkit.internal.controller;

import dev.scrubjay.testkit.internal.BitVectors;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One thing that happens to a controller or its cells.
 *
 * @param kind what happens
 * @param word the word address
 * @param value the data, or the codeword bits that flip
 * @param mask the data bits of a partial write
 */
record Step(Kind kind, long word, BigInteger value, BigInteger mask) {
    private static final int LISTED_STEPS = 60;

    enum Kind {
        WRITE,
        WRITE_PARTIAL,
        READ,
        PEEK,
        ENCODE,
        FLIP,
        BEGIN_SCRUB,
        BEGIN_REFRESH,
        FINISH_SCRUB,
        FLUSH,
        /** A whole visit, made only if the word is clean. */
        CLEAN_VISIT,
        /** A new controller takes over the cells. */
        REPLACE,
        /** A new controller takes over the cells and a snapshot of the old one. */
        RESTORE,
        /** The controller is saved, meets other errors, and is restored. */
        ROLL_BACK;

        boolean beginsVisit() {
            return this == BEGIN_SCRUB || this == BEGIN_REFRESH;
        }
    }

    static Step of(Kind kind, long word) {
        return new Step(kind, word, BigInteger.ZERO, BigInteger.ZERO);
    }

    static Step write(long word, BigInteger data) {
        return new Step(Kind.WRITE, word, data, BigInteger.ZERO);
    }

    static Step writePartial(long word, BigInteger data, BigInteger mask) {
        return new Step(Kind.WRITE_PARTIAL, word, data, mask);
    }

    static Step flip(long word, BigInteger bits) {
        return new Step(Kind.FLIP, word, bits, BigInteger.ZERO);
    }

    static Step read(long word) {
        return of(Kind.READ, word);
    }

    static Step beginScrub(long word) {
        return of(Kind.BEGIN_SCRUB, word);
    }

    static Step finishScrub(long word) {
        return of(Kind.FINISH_SCRUB, word);
    }

    /** Returns the steps as a memory would make them: visits do not overlap, and only an open one is finished. */
    static List<Step> legal(List<Step> steps) {
        List<Step> legal = new ArrayList<>();
        long open = -1;
        for (Step step : steps) {
            if (open >= 0 && (step.kind == Kind.FINISH_SCRUB || step.kind.beginsVisit())) {
                legal.add(finishScrub(open));
                open = -1;
            }
            boolean needsNoVisit = step.kind == Kind.CLEAN_VISIT || step.kind == Kind.REPLACE;
            if (step.kind != Kind.FINISH_SCRUB && !(needsNoVisit && open >= 0)) {
                legal.add(step);
                open = step.kind.beginsVisit() ? step.word : open;
            }
        }
        return legal;
    }

    static String listing(List<Step> steps) {
        int first = Math.max(0, steps.size() - LISTED_STEPS);
        return (first > 0 ? "\n  ..." : "")
                + IntStream.range(first, steps.size())
                        .mapToObj(i -> "\n  " + (i + 1) + ". " + steps.get(i))
                        .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        String at = BitVectors.hex(word);
        return switch (kind) {
            case WRITE -> "write(word " + at + ", " + BitVectors.hex(value) + ")";
            case WRITE_PARTIAL ->
                "writePartial(word " + at + ", " + BitVectors.hex(value) + ", mask " + BitVectors.hex(mask) + ")";
            case READ -> "read(word " + at + ")";
            case PEEK -> "peek(word " + at + ")";
            case ENCODE -> "encode(word " + at + ", " + BitVectors.hex(value) + ")";
            case FLIP -> "bits " + Arrays.toString(BitVectors.bitsOf(value)) + " of word " + at + " flip";
            case BEGIN_SCRUB -> "beginScrub(word " + at + ")";
            case BEGIN_REFRESH -> "beginScrub(word " + at + ", refresh)";
            case FINISH_SCRUB -> "finishScrub()";
            case FLUSH -> "flush()";
            case CLEAN_VISIT -> "a whole visit to word " + at + ", which is clean";
            case REPLACE -> "a new controller takes over";
            case RESTORE -> "save, and restore into a new controller";
            case ROLL_BACK -> "save, meet other errors, and restore";
        };
    }
}
