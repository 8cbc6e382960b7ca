package dev.scrubjay.testkit;

import dev.scrubjay.layout.Cell;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.ErrorLog;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.EccMemory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.Assertions;

/**
 * Assertions on an {@link ErrorLog}, which can be chained. Addresses count words. A failure lists the log's entries.
 * What cannot be known because entries were dropped fails too.
 */
public final class ErrorLogAssert {
    private static final int MAX_LISTED = 20;

    private final ErrorLog log;

    private ErrorLogAssert(ErrorLog log) {
        this.log = log;
    }

    /** Begins assertions on a log. */
    public static ErrorLogAssert assertThatLog(ErrorLog log) {
        return new ErrorLogAssert(Objects.requireNonNull(log));
    }

    /** Begins assertions on a memory's log. */
    public static ErrorLogAssert assertThatLog(EccMemory memory) {
        return assertThatLog(memory.errorLog());
    }

    /** Asserts that nothing was reported. */
    public ErrorLogAssert isEmpty() {
        return expect(total() == 0, "no entry");
    }

    /** Asserts the number of corrected errors, kept or not. */
    public ErrorLogAssert hasCorrected(long count) {
        return hasCount(ErrorKind.CORRECTED, count);
    }

    /** Asserts the number of uncorrectable errors, kept or not. */
    public ErrorLogAssert hasUncorrectable(long count) {
        return hasCount(ErrorKind.UNCORRECTABLE, count);
    }

    /** Asserts the number of reports of a kind, kept or not. */
    public ErrorLogAssert hasCount(ErrorKind kind, long count) {
        return expect(log.count(kind) == count, count + " " + kind + ", not " + log.count(kind));
    }

    /** Asserts that an entry of a kind is about a word. */
    public ErrorLogAssert has(ErrorKind kind, long word) {
        return expect(log.events().stream().anyMatch(is(kind, word)), describe(kind, word));
    }

    /** Asserts that an entry of a kind is about a word, and came from one sort of access. */
    public ErrorLogAssert has(ErrorKind kind, long word, FoundBy foundBy) {
        return expect(
                log.events().stream().anyMatch(is(kind, word).and(event -> event.foundBy() == foundBy)),
                describe(kind, word) + " found by " + foundBy);
    }

    /** Asserts that there was exactly one report, of this kind and about this word. */
    public ErrorLogAssert hasOnly(ErrorKind kind, long word) {
        return expect(total() == 1 && log.events().stream().anyMatch(is(kind, word)), "only " + describe(kind, word));
    }

    /** Asserts that no report was about a word. */
    public ErrorLogAssert hasNothingAbout(long word) {
        return expect(
                log.dropped() == 0 && log.events().stream().noneMatch(event -> event.word() == word),
                "nothing about " + describe(word));
    }

    /** Asserts that an entry blames a cell. */
    public ErrorLogAssert blames(Cell cell) {
        return expect(
                log.events().stream().anyMatch(event -> event.cell().equals(Optional.of(cell))),
                "an entry that blames " + cell);
    }

    /** Asserts what the latch holds. */
    public ErrorLogAssert hasLatched(ErrorKind kind, long word) {
        return expect(
                log.latched().filter(is(kind, word)).isPresent(),
                describe(kind, word) + " in the latch, not "
                        + log.latched().map(ErrorLogAssert::describe).orElse("nothing"));
    }

    private long total() {
        return Arrays.stream(ErrorKind.values()).mapToLong(log::count).sum();
    }

    private static Predicate<ErrorEvent> is(ErrorKind kind, long word) {
        return event -> event.kind() == kind && event.word() == word;
    }

    private static String describe(long word) {
        return "word 0x" + Long.toHexString(word);
    }

    private static String describe(ErrorKind kind, long word) {
        return kind + " in " + describe(word);
    }

    private static String describe(ErrorEvent event) {
        return describe(event.kind(), event.word()) + " found by " + event.foundBy() + " at " + event.timeNanos()
                + " ns" + event.cell().map(cell -> ", " + cell).orElse("");
    }

    private ErrorLogAssert expect(boolean holds, String expected) {
        if (holds) {
            return this;
        }
        List<ErrorEvent> events = log.events();
        StringBuilder message =
                new StringBuilder("Expected " + expected + ". The log holds" + (events.isEmpty() ? " nothing." : ":"));
        events.stream()
                .limit(MAX_LISTED)
                .forEach(event -> message.append("\n  ").append(describe(event)));
        if (events.size() > MAX_LISTED) {
            message.append("\n  and ").append(events.size() - MAX_LISTED).append(" more");
        }
        if (log.dropped() > 0) {
            message.append("\nIt dropped ")
                    .append(log.dropped())
                    .append(" for lack of room; raise logCapacity to keep them.");
        }
        return Assertions.fail(message.toString());
    }
}
