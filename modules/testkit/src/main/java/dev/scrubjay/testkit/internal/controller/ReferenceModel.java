package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import dev.scrubjay.testkit.internal.Violation;
import dev.scrubjay.testkit.internal.controller.Step.Kind;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What any controller may do, as a model that follows a bench step by step. It keeps each word's codeword with its
 * errors, and asks the code what that decodes to. A controller is free to mend a correctable word at any time, to store
 * codewords in a form of its own, and to do anything with a flagged word that keeps it flagged.
 */
final class ReferenceModel {
    private enum Health {
        /** The word reads as its codeword decodes. */
        SOUND,
        /** It was flagged, and must be until it is written whole. */
        LOST,
        /** It was flagged, and then a visit wrote back what it had read before. Only poison still flags it. */
        RECOVERED
    }

    private static final class Word {
        final long address;
        BigInteger codeword;
        BigInteger cells;
        Health health = Health.SOUND;

        /** The last step that changed the cells since the word was lost. */
        @Nullable
        Kind rewrittenBy;

        Word(long address, BigInteger codeword, BigInteger cells) {
            this.address = address;
            this.codeword = codeword;
            this.cells = cells;
        }
    }

    private static final class Visit {
        final long address;
        final Verdict seen;
        final boolean refresh;
        boolean hostWrote;
        boolean struck;
        boolean rewritten;

        Visit(long address, Verdict seen, boolean refresh) {
            this.address = address;
            this.seen = seen;
            this.refresh = refresh;
        }
    }

    private final Bench bench;
    private final Subject subject;
    private final Code code;
    private final Map<Long, Word> words = new HashMap<>();
    private Visit visit = new Visit(-1, new Verdict(Status.CLEAN, BigInteger.ZERO), false);

    ReferenceModel(Bench bench) {
        this.bench = bench;
        subject = bench.subject();
        code = subject.code();
    }

    private Word word(long address) {
        return words.computeIfAbsent(
                address,
                at -> new Word(at, BitVectors.encode(code, BigInteger.ZERO), bench.encode(at, BigInteger.ZERO)));
    }

    void run(List<Step> steps) {
        steps.forEach(this::run);
    }

    /** Makes a step on the bench, and throws a {@link Violation} if no right controller would have acted so. */
    private void run(Step step) {
        Word word = word(step.word());
        if (step.kind() == Kind.FLIP) {
            flip(word, step);
            return;
        }
        Outcome outcome = bench.run(step);
        switch (step.kind()) {
            case WRITE -> written(word, step, outcome);
            case FINISH_SCRUB -> finished(word, step, outcome);
            default -> decoded(word, step, outcome);
        }
        visit.rewritten |= outcome.stored().containsKey(visit.address);
        Set<Long> touched = new TreeSet<>(outcome.stored().keySet());
        touched.addAll(outcome.spared());
        for (long address : touched) {
            if (!bench.cells(address).equals(word(address).cells)) {
                changed(word(address), step, outcome);
            }
        }
        if (step.kind() == Kind.FINISH_SCRUB) {
            checkWriteBack(word);
        }
    }

    /** A further fault in a flagged word may hide the first, and designs differ on that, so none is made. */
    private void flip(Word word, Step step) {
        if (word.health == Health.SOUND) {
            bench.run(step);
            word.codeword = word.codeword.xor(step.value());
            word.cells = bench.cells(word.address);
            visit.struck |= word.address == visit.address;
        }
    }

    private void written(Word word, Step step, Outcome outcome) {
        checkUnaskedReports(word, step, outcome);
        BigInteger promised = bench.encode(word.address, step.value());
        BigInteger cells = bench.cells(word.address);
        require(
                cells.equals(promised),
                "write does not store what encode gives",
                () -> "After " + step + " the cells hold " + BitVectors.hex(cells) + ", and encode gives "
                        + BitVectors.hex(promised)
                        + (outcome.stored().containsKey(word.address)
                                ? ""
                                : ". A controller that holds writes back must implement flush(), and one that scrambles addresses addressMap()"));
        word.codeword = BitVectors.encode(code, step.value());
        word.cells = cells;
        word.health = Health.SOUND;
        word.rewrittenBy = null;
        visit.hostWrote |= word.address == visit.address;
    }

    private void finished(Word word, Step step, Outcome outcome) {
        checkUnaskedReports(word, step, outcome);
        if (outcome.count(ErrorKind.UNCORRECTABLE) > 0) {
            word.health = Health.LOST;
        }
    }

    /** A write or a write-back may look at the word first, and report what it finds there. */
    private void checkUnaskedReports(Word word, Step step, Outcome outcome) {
        if (word.health == Health.SOUND && subject.verdictOn(word.codeword).status() == Status.CLEAN) {
            ReportRules.requireNoError(step, outcome);
        }
    }

    private void decoded(Word word, Step step, Outcome outcome) {
        Verdict actual = outcome.verdict();
        Verdict expected = subject.verdictOn(word.codeword);
        boolean known = word.health == Health.LOST
                || (word.health == Health.RECOVERED && actual.status() == Status.UNCORRECTABLE);
        Status due = known ? Status.UNCORRECTABLE : expected.status();
        if (actual.status() != due) {
            throw new Violation(
                    wrongVerdict(word, due, actual.status()),
                    step + " returned " + actual.status() + ", and should return " + due);
        }
        if (due != Status.UNCORRECTABLE && step.kind() != Kind.WRITE_PARTIAL) {
            require(
                    actual.equals(expected),
                    due == Status.CLEAN ? "A clean word gives wrong data" : "A corrected word gives wrong data",
                    () -> step + " gave " + actual + ", and should give " + expected);
        }
        if (due == Status.UNCORRECTABLE && step.kind() != Kind.WRITE_PARTIAL) {
            checkFlaggedData(word, step, actual.data());
        }
        if (step.kind() == Kind.PEEK) {
            require(!outcome.hasEffects(), ClaimChecks.PEEK_HAS_EFFECTS, () -> step + " gave " + outcome);
            return;
        }
        ReportRules.check(subject, step, outcome, known ? null : word.codeword);
        word.health = due == Status.UNCORRECTABLE ? Health.LOST : Health.SOUND;
        if (step.kind().beginsVisit()) {
            visit = new Visit(word.address, actual, step.kind() == Kind.BEGIN_REFRESH);
        } else if (step.kind() == Kind.WRITE_PARTIAL) {
            visit.hostWrote |= word.address == visit.address;
            if (due != Status.UNCORRECTABLE && step.mask().signum() != 0) {
                merged(word, step, expected);
            }
        }
    }

    /** The host may ask for a flagged word's data as it was read. A controller may blank it, but not give another's. */
    private void checkFlaggedData(Word word, Step step, BigInteger data) {
        if (word.rewrittenBy != null || word.health == Health.RECOVERED) {
            return;
        }
        BigInteger asRead = BitVectors.extract(code, word.codeword);
        require(
                List.of(asRead, Verdict.of(code, word.codeword).data(), BigInteger.ZERO, subject.allData())
                        .contains(data),
                "A flagged word gives data that is not its own",
                () -> step + " gave " + BitVectors.hex(data) + ", and the word's data bits are "
                        + BitVectors.hex(asRead));
    }

    private String wrongVerdict(Word word, Status due, Status actual) {
        if (word.health == Health.LOST) {
            String culprit = word.rewrittenBy == Kind.WRITE_PARTIAL
                    ? "A partial write"
                    : word.rewrittenBy == Kind.READ ? "A read" : "A scrub visit";
            return word.rewrittenBy == null
                    ? "An uncorrectable word is flagged only once"
                    : culprit + " makes an uncorrectable word look good";
        } else if (actual == Status.CLEAN) {
            return "A word with an error is called clean";
        } else if (due == Status.CLEAN) {
            return "A clean word is called faulty";
        } else if (due == Status.CORRECTED) {
            return "A correctable error is not corrected";
        }
        return subject.detectOnly()
                ? "An error is called corrected in detect-only mode"
                : "An error that the code cannot correct is called corrected";
    }

    private void merged(Word word, Step step, Verdict old) {
        BigInteger data = old.data().andNot(step.mask()).or(step.value().and(step.mask()));
        if (!adopt(word, data)) {
            BigInteger held = BitVectors.extract(code, codewordInCells(word, data));
            String bug = held.equals(data)
                    ? "The check bits of a partial write do not cover the merged word"
                    : old.status() == Status.CORRECTED
                                    && held.xor(data).and(step.mask()).signum() == 0
                            ? "A partial write merges into data that was not corrected"
                            : "A partial write stores wrong data";
            throw new Violation(
                    bug,
                    "After " + step + " the cells hold " + BitVectors.hex(bench.cells(word.address))
                            + ", and should hold " + BitVectors.hex(bench.encode(word.address, data)));
        }
    }

    /** Returns the cells in the code's terms: the codeword of the data, plus how far they are from its stored form. */
    private BigInteger codewordInCells(Word word, BigInteger data) {
        BigInteger error = bench.cells(word.address).xor(bench.encode(word.address, data));
        return BitVectors.encode(code, data).xor(subject.fromStored(word.address, error));
    }

    /** Takes over the cells if they hold this data with no error, and returns whether they do. */
    private boolean adopt(Word word, BigInteger data) {
        BigInteger codeword = codewordInCells(word, data);
        if (!Verdict.of(code, codeword).isClean(data)) {
            return false;
        }
        word.codeword = codeword;
        word.cells = bench.cells(word.address);
        return true;
    }

    /** Judges a change to the cells that the host did not ask for. */
    private void changed(Word word, Step step, Outcome outcome) {
        Verdict before = subject.verdictOn(word.codeword);
        boolean writeBack = step.kind() == Kind.FINISH_SCRUB
                && word.address == visit.address
                && visit.seen.status() != Status.UNCORRECTABLE;
        if (word.health != Health.LOST && before.status() != Status.UNCORRECTABLE && adopt(word, before.data())) {
            return;
        } else if (writeBack && !visit.hostWrote && adopt(word, visit.seen.data())) {
            word.health = word.health == Health.SOUND ? Health.SOUND : Health.RECOVERED;
            return;
        } else if (word.health == Health.LOST) {
            word.cells = bench.cells(word.address);
            word.rewrittenBy = step.kind();
            return;
        }
        String bug = writeBack && visit.hostWrote
                ? "A scrub's stale write-back overwrites the host's data"
                : outcome.spared().contains(word.address)
                        ? "A spare takes over without the word's data"
                        : word.address != step.word()
                                ? "An access to one word spoils another"
                                : "A write-back stores a wrong codeword";
        throw new Violation(
                bug,
                "After " + step + " word " + BitVectors.hex(word.address) + " holds "
                        + BitVectors.hex(bench.cells(word.address)) + ", and its data is stored as "
                        + BitVectors.hex(bench.encode(word.address, before.data())));
    }

    private void checkWriteBack(Word word) {
        if (visit.hostWrote || visit.struck) {
            return;
        }
        if (visit.seen.status() == Status.CORRECTED
                && !Verdict.of(code, word.codeword).isClean(visit.seen.data())) {
            boolean dataRight = BitVectors.extract(code, word.codeword).equals(visit.seen.data());
            throw new Violation(
                    dataRight
                            ? "A scrub visit leaves a check bit wrong"
                            : "A scrub visit does not mend the word that it corrected",
                    "After finishScrub() the cells hold " + BitVectors.hex(word.cells) + ", and should hold "
                            + BitVectors.hex(bench.encode(word.address, visit.seen.data())));
        }
        require(
                !visit.refresh
                        || !subject.declared().refreshes()
                        || visit.rewritten
                        || visit.seen.status() != Status.CLEAN,
                "A refresh does not rewrite a clean word",
                () -> "The visit wrote nothing to word " + BitVectors.hex(word.address));
    }
}
