package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Status;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Verdict;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What a host does with a real memory around the controller. The words lie far apart, so that each write is the first
 * to touch its page, and every step follows a write at once, so that it meets any that is held back.
 */
final class MemoryTraffic {
    private static final int WORDS_USED = 8;

    private final EccMemory ram;
    private final Subject subject;
    private final int bits;

    MemoryTraffic(EccMemory ram, Subject subject) {
        this.ram = ram;
        this.subject = subject;
        bits = subject.code().dataBits();
    }

    private long word(int number) {
        return number * (ram.words() - 1) / (WORDS_USED - 1);
    }

    private void write(long word, BigInteger data) {
        ram.writeWord(word, BitVectors.limbs(data, bits));
    }

    private void expect(long word, Status status, BigInteger data, String bug) {
        long[] read = subject.code().newData();
        Verdict actual = new Verdict(ram.tryReadWord(word, read), BitVectors.of(read));
        require(
                actual.status() == status
                        && (status == Status.UNCORRECTABLE || actual.data().equals(data)),
                bug,
                () -> "Word " + word + " reads as " + actual + ", and should as " + new Verdict(status, data));
    }

    void firstWrites() {
        for (int i = 0; i < WORDS_USED; i++) {
            write(word(i), subject.sample(i));
        }
        for (int i = 0; i < WORDS_USED; i++) {
            expect(word(i), Status.CLEAN, subject.sample(i), "The first write to a word is lost");
        }
    }

    void pokes() {
        for (int i = 0; i < WORDS_USED; i++) {
            write(word(i), subject.sample());
            ram.pokeWord(word(i), BitVectors.limbs(subject.sample(i), bits));
            write(word((i + 1) % WORDS_USED), subject.sample());
            expect(word(i), Status.CLEAN, subject.sample(i), "A poke does not reach the word");
        }
    }

    /** Each word gets an error, which the patrol must log at its address, and mend if the code can. */
    void injectionsUnderPatrol(BigInteger error, Duration period) {
        Status due = subject.statusWith(error);
        List<ErrorEvent> events = new ArrayList<>();
        ram.errorLog().addListener(events::add);
        for (int i = 0; i < WORDS_USED; i++) {
            long word = word(i);
            write(word, subject.sample());
            ram.faults().flipBits(word, BitVectors.bitsOf(subject.toStored(word, error)));
            Status peeked = ram.peekWord(word, subject.code().newData());
            require(peeked == due, "An injected error is not seen", () -> "Word " + word + " peeks as " + peeked);
            events.clear();
            ram.advance(period);
            ErrorKind kind = due == Status.CORRECTED ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE;
            require(
                    events.stream().allMatch(event -> event.word() == word)
                            && events.stream()
                                    .anyMatch(event -> event.kind() == kind && event.foundBy() == FoundBy.SCRUB),
                    "The patrol does not log an injected error at its address",
                    () -> "Word " + word + " is faulty, and one sweep logged " + events);
            ram.peekCodeword(word, subject.code().newCodeword());
            expect(
                    word,
                    due == Status.CORRECTED ? Status.CLEAN : due,
                    subject.sample(),
                    "The patrol does not leave a word as it should");
            write(word, subject.sample());
        }
    }
}
