package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.controller.AddressMap;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.snapshot.Restorable;
import dev.scrubjay.testkit.internal.Snapshots;
import dev.scrubjay.testkit.internal.Verdict;
import dev.scrubjay.testkit.internal.controller.Step.Kind;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Promises that some step makes no difference. Two benches run the same sequence, one with those steps and one without,
 * and must act alike in all the others.
 */
public final class ClaimChecks {
    static final String PEEK_HAS_EFFECTS = "peek has side effects";
    private static final int MAPPED_WORDS = 1 << 16;

    private final List<Subject> subjects;
    private final RandomSequences sequences;

    /** Prepares the checks of some subjects. */
    public ClaimChecks(List<Subject> subjects, RandomSequences sequences) {
        this.subjects = subjects;
        this.sequences = sequences;
    }

    /** See {@link Controller#peek} and {@link Controller#encode}. */
    public void peekAndEncode() {
        for (Subject subject : subjects) {
            unseen(subject, PEEK_HAS_EFFECTS, Kind.PEEK);
            unseen(subject, "encode has side effects", Kind.ENCODE);
            sequences.search(subject, List.of(), steps -> peekBeforeEachRead(bench(subject), steps));
        }
    }

    private static void peekBeforeEachRead(Bench bench, List<Step> steps) {
        for (Step step : steps) {
            if (step.kind() == Kind.READ) {
                Verdict peeked = bench.run(Step.of(Kind.PEEK, step.word())).verdict();
                Verdict read = bench.run(step).verdict();
                require(
                        peeked.equals(read),
                        "peek does not give what read would",
                        () -> step + " gave " + read + ", and a peek just before gave " + peeked);
            } else {
                bench.run(step);
            }
        }
    }

    /** See {@link Controller#ignoresCleanVisits}. */
    public void ignoresCleanVisits() {
        for (Subject subject : claiming(Controller::ignoresCleanVisits, "ignoresCleanVisits() is false")) {
            unseen(
                    subject,
                    "ignoresCleanVisits() is true, but a visit to a clean word has an effect",
                    Kind.CLEAN_VISIT);
        }
    }

    /** See {@link Controller#isMemoryless}. */
    public void isMemoryless() {
        for (Subject subject : claiming(Controller::isMemoryless, "isMemoryless() is false")) {
            unseen(subject, "isMemoryless() is true, but the controller remembers earlier accesses", Kind.REPLACE);
        }
    }

    /** See {@link Restorable}. */
    public void snapshots() {
        for (Subject subject : claiming(Snapshots::isSupportedBy, "the controller does not implement save")) {
            unseen(subject, "A snapshot loses some of the controller's state", Kind.RESTORE);
            unseen(subject, "restore keeps state from after the snapshot", Kind.ROLL_BACK);
        }
    }

    /** See {@link Controller#passesThrough}. */
    public void passesThrough() {
        for (Subject subject : claiming(Controller::passesThrough, "passesThrough() is false")) {
            sequences.search(subject, List.of(), steps -> {
                Bench asked = bench(subject);
                Bench bypassed = bench(subject);
                for (Step step : steps) {
                    Outcome own = asked.run(step);
                    Outcome plain = bypassed.runBypassing(step);
                    require(
                            own.equals(plain),
                            "passesThrough() is true, but the controller adds something to a clean read or a write",
                            () -> step + " gave " + own + "\nWith the memory making such accesses itself it gave "
                                    + plain);
                }
            });
        }
    }

    /** See {@link Controller#addressMap}. */
    public void addressMap() {
        for (Subject subject :
                claiming(controller -> controller.addressMap().isPresent(), "there is no addressMap()")) {
            AddressMap map = bench(subject).controller().addressMap().orElseThrow();
            LongStream.concat(LongStream.of(subject.manyWords(MAPPED_WORDS)), LongStream.of(subject.lastWord()))
                    .forEach(word -> {
                        long cell = map.cellWordOf(word);
                        require(
                                cell >= 0 && cell <= subject.lastWord() && map.hostWordOf(cell) == word,
                                "The address map is not a bijection of the memory's words",
                                () -> "It takes word " + word + " of "
                                        + subject.declared().words() + " to " + cell + ", and that back to "
                                        + map.hostWordOf(cell) + ". If it is made for one size, declare words()");
                    });
        }
    }

    private static Bench bench(Subject subject) {
        return new Bench(subject, Bench.Flushing.AS_A_MEMORY_DOES);
    }

    private List<Subject> claiming(Predicate<Controller> claim, String otherwise) {
        List<Subject> claiming = subjects.stream()
                .filter(subject -> claim.test(bench(subject).controller()))
                .toList();
        assumeTrue(!claiming.isEmpty(), otherwise);
        return claiming;
    }

    private void unseen(Subject subject, String bug, Kind kind) {
        sequences.search(subject, Collections.nCopies(3, kind), steps -> {
            Bench with = bench(subject);
            Bench without = bench(subject);
            for (Step step : steps) {
                Outcome outcome = with.run(step);
                if (step.kind() == kind) {
                    require(!outcome.hasEffects(), bug, () -> "The last step gave " + outcome);
                } else {
                    Outcome plain = without.run(step);
                    require(
                            outcome.equals(plain),
                            bug,
                            () -> step + " gave " + outcome + "\nWithout '"
                                    + steps.stream()
                                            .filter(other -> other.kind() == kind)
                                            .findFirst()
                                            .map(Step::toString)
                                            .orElse("any such step")
                                    + "' it gave " + plain);
                }
            }
        });
    }
}
