package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.io.DataInput;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Controllers that each break one promise of {@link Controller}. */
final class InterfaceBugs {
    private InterfaceBugs() {}

    /** Merges a partial write into the data as it was read. */
    static final class MergesBeforeCorrecting extends PlainController {

        MergesBeforeCorrecting(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status writePartial(long word, long[] data, long[] mask) {
            long[] asRead = code.newData();
            code.extract(load(word), asRead);
            Status status = super.writePartial(word, data, mask);
            if (status != Status.UNCORRECTABLE) {
                store(word, merge(asRead, data, mask));
            }
            return status;
        }
    }

    /** Rewrites every word in a refresh, even one that it could not correct. */
    static final class RefreshHidesError extends PlainController {

        RefreshHidesError(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status beginScrub(long word, long[] data, boolean refresh) {
            Status status = super.beginScrub(word, data, refresh);
            pendingWord = refresh ? word : pendingWord;
            return status;
        }
    }

    /** Writes back from the array that the visit was given. */
    static final class KeepsCallersArray extends PlainController {

        KeepsCallersArray(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status beginScrub(long word, long[] data, boolean refresh) {
            Status status = super.beginScrub(word, data, refresh);
            pendingData = data;
            return status;
        }
    }

    /** Peeks by reading. */
    static final class PeekReports extends PlainController {

        PeekReports(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status peek(long word, long[] data) {
            return read(word, data);
        }
    }

    /** Inverts a bit on the way to the cells and back, which encode leaves out. */
    static final class EncodeDiffersFromWrite extends PlainController {

        EncodeDiffersFromWrite(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void store(long word, long[] data) {
            long[] codeword = code.newCodeword();
            code.encode(data, codeword);
            codeword[0] ^= 1;
            cells.write(word, codeword);
        }

        @Override
        long[] load(long word) {
            long[] codeword = super.load(word);
            codeword[0] ^= 1;
            return codeword;
        }
    }

    /** Rewrites in every visit, and leaves ignoresCleanVisits true. */
    static final class RewritesCleanWords extends PlainController {

        RewritesCleanWords(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status beginScrub(long word, long[] data, boolean refresh) {
            return super.beginScrub(word, data, true);
        }
    }

    /** Remembers which words it has reported, and says that it is memoryless. */
    static final class ReportsEachWordOnce extends PlainController {
        private final Set<Long> reported = new HashSet<>();

        ReportsEachWordOnce(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            if (reported.add(word)) {
                super.report(status, foundBy, word, codeword);
            }
        }
    }

    /** Forgets a write-back that was due when it was saved. */
    static final class SnapshotDropsOpenVisit extends PlainController {

        SnapshotDropsOpenVisit(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            super.restore(in);
            pendingWord = NONE;
        }
    }

    /** Moves a word to a spare without writing it. */
    static final class SpareLeftEmpty extends PlainController {

        SpareLeftEmpty(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status read(long word, long[] data) {
            Status status = super.read(word, data);
            if (status == Status.CORRECTED && cells.replaceWithSpare(word)) {
                errors.report(ErrorKind.SPARED, FoundBy.READ, word, 0, ErrorSink.NO_BIT);
            }
            return status;
        }
    }

    /** Blames bit 0 for every corrected error. */
    static final class BlamesBitZero extends PlainController {

        BlamesBitZero(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            if (status == Status.CORRECTED) {
                errors.report(ErrorKind.CORRECTED, foundBy, word, code.syndrome(codeword), 0);
            } else {
                super.report(status, foundBy, word, codeword);
            }
        }
    }

    /** Throws for an uncorrectable word. */
    static final class ThrowsOnError extends PlainController {

        ThrowsOnError(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status read(long word, long[] data) {
            Status status = super.read(word, data);
            if (status == Status.UNCORRECTABLE) {
                throw new IllegalStateException("machine check");
            }
            return status;
        }
    }

    /** Lets a corrected read take over the address register of an open visit. No scripted case meets this. */
    static final class ReadRedirectsWriteBack extends PlainController {

        ReadRedirectsWriteBack(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status read(long word, long[] data) {
            Status status = super.read(word, data);
            if (status == Status.CORRECTED && pendingWord != NONE) {
                pendingWord = word;
            }
            return status;
        }
    }
}
