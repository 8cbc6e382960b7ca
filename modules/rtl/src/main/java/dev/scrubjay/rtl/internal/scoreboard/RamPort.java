package dev.scrubjay.rtl.internal.scoreboard;

import static dev.scrubjay.rtl.internal.link.Step.hex;

import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Cycle;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The words behind the RAM's port, and the rules for what a design does there. */
final class RamPort {
    private final Profile profile;
    private final Cells cells;
    private final int end;
    private final Map<Integer, Word> words = new LinkedHashMap<>();
    private final Deque<Integer> lastWritten = new ArrayDeque<>();

    RamPort(Profile profile, Cells cells) {
        this.profile = profile;
        this.cells = cells;
        end = profile.ramEnd();
    }

    Word word(int address) {
        return words.computeIfAbsent(address, at -> new Word(at, profile, cells));
    }

    /** Returns the words that this run has touched. The others hold zero. */
    Collection<Word> words() {
        return words.values();
    }

    /** Returns whether the design may still have a word in a bypass register. */
    boolean isHeld(Word word) {
        return lastWritten.contains(word.address);
    }

    private Optional<Word> at(int ramAddress, String verb) {
        if (Integer.compareUnsigned(ramAddress, end) >= 0) {
            throw new Violation(
                    "The design reaches past the end of the RAM",
                    "It " + verb + " word " + Integer.toUnsignedString(ramAddress) + ", and the last is " + (end - 1)
                            + ". If the RAM has more, declare ram.words.");
        }
        int address = profile.storage().wordAt(ramAddress);
        return address < 0 ? Optional.empty() : Optional.of(word(address));
    }

    /** Takes a read, and returns its word if that is one of the host's. */
    Optional<Word> read(Cycle.RamWord read, long cycle) {
        Optional<Word> found = at(read.address(), "reads");
        found.ifPresent(word -> {
            if (!read.cells().equals(cells.read(word.address))) {
                throw new IllegalStateException(
                        "the simulator's copy of word " + word.address + " differs from the cells");
            }
            word.errorWasFetched = true;
            word.fetchCycle = cycle;
            word.mayBeQueued |= word.accesses.isEmpty() && word.expectation() == Expectation.CORRECTED;
            word.accesses.forEach(access -> access.fetched = true);
        });
        return found;
    }

    void write(Cycle.RamWord write) {
        at(write.address(), "writes").ifPresent(word -> {
            if (!word.store(write.cells())) {
                throw diagnose(word, write.cells());
            }
            lastWritten.remove(word.address);
            lastWritten.addFirst(word.address);
            if (lastWritten.size() > profile.heldWords()) {
                lastWritten.removeLast();
            }
        });
    }

    private Violation diagnose(Word word, BigInteger written) {
        Optional<BigInteger> data =
                profile.storage().map().dataOf(written.xor(profile.storage().zero(word.address)));
        Version due = word.pending().isEmpty() ? word.stored() : word.pending().get(0);
        String bug;
        if (data.isPresent() && word.earlierData().contains(data.get())) {
            bug = "A stale write-back overwrites the host's data";
        } else if (data.isPresent() && belongsElsewhere(word, data.get())) {
            bug = "One word's data is written to another";
        } else if (word.pending().isEmpty()) {
            bug = data.isPresent() && word.error().signum() != 0
                    ? "A write-back gives wrong data good check bits"
                    : "A write-back damages a word";
        } else if (due.source != Version.Source.PARTIAL_WRITE) {
            bug = "A write stores the wrong codeword";
        } else {
            bug = data.map(merged -> wrongMerge(word, due, merged))
                    .orElse("The check bits of a partial write do not cover the merged word");
        }
        return new Violation(
                bug,
                "The design wrote " + hex(written)
                        + data.map(value -> " (data " + hex(value) + ")").orElse(" (no codeword)")
                        + " to word " + word.address + ", which should hold " + hex(due.codeword) + " (data "
                        + hex(due.data) + ")"
                        + (word.error().signum() == 0
                                ? "."
                                : "; it had bits " + Step.positions(word.error()) + " flipped."));
    }

    private boolean belongsElsewhere(Word word, BigInteger data) {
        // Zero is in every word that was never written, so it points to none, and neither does a few bits' difference.
        return data.bitCount() > 2
                && words.values().stream()
                        .anyMatch(other -> other != word
                                && (other.stored().data.equals(data)
                                        || other.latest().data.equals(data)
                                        || other.earlierData().contains(data)));
    }

    private static String wrongMerge(Word word, Version due, BigInteger merged) {
        BigInteger wrong = merged.xor(due.data);
        if (wrong.and(due.mask).signum() == 0) {
            if (word.earlierData().stream()
                    .anyMatch(old -> old.xor(merged).andNot(due.mask).signum() == 0)) {
                return "A partial write merges into stale data";
            } else if (wrong.bitCount() <= word.error().bitCount()) {
                return "A partial write merges into data that was not corrected";
            }
        }
        return "A partial write stores wrong data";
    }
}
