package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.FoundBy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Right controllers that are unlike the standard one. */
final class Designs {
    private Designs() {}

    /** XORs a function of the address into the cells, so that a word in the wrong place is in error. */
    static final class AddressKeyed extends PlainController {

        AddressKeyed(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public void encode(long word, long[] data, long[] codeword) {
            code.encode(data, codeword);
            codeword[0] ^= key(word);
        }

        @Override
        long[] load(long word) {
            long[] codeword = super.load(word);
            codeword[0] ^= key(word);
            return codeword;
        }

        private static long key(long word) {
            return (word + 1) * 0x9E37_79B9_7F4A_7C15L >>> 40;
        }
    }

    /** Rotates the codeword by its address, as wear levelling does. */
    static final class Rotating extends PlainController {

        Rotating(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public void encode(long word, long[] data, long[] codeword) {
            long[] plain = code.newCodeword();
            code.encode(data, plain);
            Arrays.fill(codeword, 0);
            BitSet.valueOf(plain).stream()
                    .forEach(bit -> ErrorPattern.of(place(code, word, bit)).applyTo(codeword));
        }

        @Override
        long[] load(long word) {
            BitSet stored = BitSet.valueOf(super.load(word));
            long[] codeword = code.newCodeword();
            IntStream.range(0, code.codewordBits())
                    .filter(bit -> stored.get(place(code, word, bit)))
                    .forEach(bit -> ErrorPattern.of(bit).applyTo(codeword));
            return codeword;
        }

        static int place(Code code, long word, int bit) {
            return (int) ((word + bit) % code.codewordBits());
        }
    }

    /** Overwrites an uncorrectable word with a mark that the code flags: zero with two flips. */
    static final class PoisonInCells extends PlainController {

        PoisonInCells(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        Status check(long word, long[] data, FoundBy foundBy) {
            Status status = super.check(word, data, foundBy);
            if (status == Status.UNCORRECTABLE) {
                long[] mark = code.newCodeword();
                code.encode(code.newData(), mark);
                mark[0] ^= 3;
                cancelWriteBack(word);
                cells.write(word, mark);
            }
            return status;
        }
    }

    /** Lets the host interrupt a visit, and reads the word again before writing it back. */
    static final class ReadsAgainToWriteBack extends PlainController {

        ReadsAgainToWriteBack(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void cancelWriteBack(long word) {}

        @Override
        public void finishScrub() {
            if (pendingWord != NONE && peek(pendingWord, pendingData) == Status.UNCORRECTABLE) {
                pendingWord = NONE;
            }
            super.finishScrub();
        }
    }

    /** Rewrites in every visit, and says so. */
    static final class RewritesEveryVisit extends PlainController {

        RewritesEveryVisit(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        public Status beginScrub(long word, long[] data, boolean refresh) {
            return super.beginScrub(word, data, true);
        }

        @Override
        public boolean ignoresCleanVisits() {
            return false;
        }
    }
}
