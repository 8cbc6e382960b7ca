package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Controllers that each have one bug of a kind that was reported in a real design. */
final class ReportedBugs {
    private ReportedBugs() {}

    /** Gives fresh check bits to whatever a partial write read. */
    static final class ByteWriteHidesError extends PlainController {

        ByteWriteHidesError(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status writePartial(long word, long[] data, long[] mask) {
            long[] old = code.newData();
            Status status = check(word, old, FoundBy.PARTIAL_WRITE);
            write(word, merge(old, data, mask));
            return status;
        }
    }

    /** Takes the check bits of a partial write from the bus, not from the merged word. */
    static final class CheckBitsOfByteAlone extends PlainController {

        CheckBitsOfByteAlone(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status writePartial(long word, long[] data, long[] mask) {
            Status status = super.writePartial(word, data, mask);
            if (status == Status.CLEAN) {
                long[] ofBus = code.newCodeword();
                code.encode(merge(code.newData(), data, mask), ofBus);
                long[] codeword = load(word);
                // The first default code has 64 data bits, and its check bits in the second element.
                codeword[1] = ofBus[1];
                cells.write(word, codeword);
            }
            return status;
        }
    }

    /** Lets a visit write back although the host has written the word. */
    static final class StaleWriteBack extends PlainController {

        StaleWriteBack(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void cancelWriteBack(long word) {}
    }

    /** Gives zeros for a word that it has not written. */
    static final class UnwrittenWordsUnchecked extends PlainController {
        private final Set<Long> written = new HashSet<>();

        UnwrittenWordsUnchecked(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public void write(long word, long[] data) {
            written.add(word);
            super.write(word, data);
        }

        @Override
        public Status read(long word, long[] data) {
            if (!written.contains(word)) {
                Arrays.fill(data, 0);
                return Status.CLEAN;
            }
            return super.read(word, data);
        }
    }

    /** Fetches the next word with every read. */
    static final class PrefetchPastTheEnd extends PlainController {

        PrefetchPastTheEnd(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status read(long word, long[] data) {
            load(word + 1);
            return super.read(word, data);
        }
    }

    /** Takes reads of neighbouring words for one access, and logs where that began. */
    static final class LogsFirstWordOfAccess extends PlainController {
        private long previous = -2;
        private long first;

        LogsFirstWordOfAccess(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status read(long word, long[] data) {
            first = word == previous + 1 ? previous : word;
            previous = word;
            return super.read(word, data);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            super.report(status, foundBy, foundBy == FoundBy.READ ? first : word, codeword);
        }
    }

    /** Detects with the inversion undone, and corrects without undoing it. */
    static final class InversionForgottenInCorrection extends PlainController {

        InversionForgottenInCorrection(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        Status decode(long[] codeword, long[] data) {
            if (code.decode(codeword, data) == Status.CLEAN) {
                return Status.CLEAN;
            }
            long[] inverted = code.newCodeword();
            code.encode(code.newData(), inverted);
            Arrays.setAll(inverted, i -> inverted[i] ^ codeword[i]);
            return code.decode(inverted, data);
        }
    }

    /** Flags everything but a flip of the top bit alone. */
    static final class DetectOnlyMissesOverallParity extends PlainController {

        DetectOnlyMissesOverallParity(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        Status decode(long[] codeword, long[] data) {
            long[] others = codeword.clone();
            ErrorPattern.of(code.codewordBits() - 1).applyTo(others);
            code.extract(codeword, data);
            return code.syndrome(codeword) == 0 || code.syndrome(others) == 0 ? Status.CLEAN : Status.UNCORRECTABLE;
        }
    }

    /** Writes back only if the data changed. */
    static final class CheckBitNeverMended extends PlainController {

        CheckBitNeverMended(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status beginScrub(long word, long[] data, boolean refresh) {
            Status status = super.beginScrub(word, data, refresh);
            long[] asRead = code.newData();
            code.extract(load(word), asRead);
            if (!refresh && Arrays.equals(asRead, data)) {
                pendingWord = NONE;
            }
            return status;
        }
    }

    /** Takes every syndrome of odd weight for a single flip. */
    static final class OddSyndromeCalledCorrected extends PlainController {

        OddSyndromeCalledCorrected(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        Status decode(long[] codeword, long[] data) {
            Status status = code.decode(codeword, data);
            return Long.bitCount(code.syndrome(codeword)) % 2 == 1 ? Status.CORRECTED : status;
        }
    }

    /** Corrects in the background without telling. */
    static final class SilentScrub extends PlainController {

        SilentScrub(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            if (foundBy != FoundBy.SCRUB || status != Status.CORRECTED) {
                super.report(status, foundBy, word, codeword);
            }
        }
    }

    /** Logs through a 32-bit register. */
    static final class AddressOf32Bits extends PlainController {

        AddressOf32Bits(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            super.report(status, foundBy, word & 0xFFFF_FFFFL, codeword);
        }
    }

    /** Should take a spare at the third error of a word, and takes it at the second. */
    static final class ThresholdOffByOne extends PlainController {
        private final Map<Long, Integer> counts = new HashMap<>();

        ThresholdOffByOne(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        Status check(long word, long[] data, FoundBy foundBy) {
            Status status = super.check(word, data, foundBy);
            if (status == Status.CORRECTED
                    && counts.merge(word, 1, Integer::sum) + 1 == 3
                    && cells.replaceWithSpare(word)) {
                store(word, data);
                errors.report(ErrorKind.SPARED, foundBy, word, 0, ErrorSink.NO_BIT);
            }
            return status;
        }
    }

    /** Reports each error from two stages of its pipeline. */
    static final class CountsTwice extends PlainController {

        CountsTwice(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            super.report(status, foundBy, word, codeword);
            super.report(status, foundBy, word, codeword);
        }
    }

    /** Logs a serial number from a counter that all instances share. */
    static final class StateOutlivesTheMemory extends PlainController {
        private static final AtomicLong SERIAL = new AtomicLong();

        StateOutlivesTheMemory(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            errors.report(ErrorKind.CORRECTED, foundBy, word, SERIAL.incrementAndGet(), ErrorSink.NO_BIT);
        }
    }
}
