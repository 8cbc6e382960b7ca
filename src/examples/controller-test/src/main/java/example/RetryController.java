package example;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;

/** Reads a word a second time before it calls it uncorrectable, in case the error was a glitch on the bus. */
public final class RetryController implements Controller {
    private static final long NO_WORD = -1;

    private final Code code;
    private final CellPort cells;
    private final ErrorSink errors;
    private final long[] codeword;
    private final long[] merged;
    private final long[] writeBack;
    private long writeBackWord = NO_WORD;

    public RetryController(Code code, CellPort cells, ErrorSink errors) {
        this.code = code;
        this.cells = cells;
        this.errors = errors;
        codeword = code.newCodeword();
        merged = code.newData();
        writeBack = code.newCodeword();
    }

    @Override
    public Status peek(long word, long[] data) {
        cells.read(word, codeword);
        Status status = code.decode(codeword, data);
        if (status == Status.UNCORRECTABLE) {
            cells.read(word, codeword);
            status = code.decode(codeword, data);
        }
        return status;
    }

    private Status check(long word, long[] data, FoundBy foundBy) {
        Status status = peek(word, data);
        if (status != Status.CLEAN) {
            ErrorKind kind = status == Status.CORRECTED ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE;
            errors.report(kind, foundBy, word, code.syndrome(codeword), ErrorSink.NO_BIT);
        }
        return status;
    }

    @Override
    public Status read(long word, long[] data) {
        return check(word, data, FoundBy.READ);
    }

    @Override
    public void write(long word, long[] data) {
        cancelWriteBack(word);
        code.encode(data, codeword);
        cells.write(word, codeword);
    }

    @Override
    public Status writePartial(long word, long[] data, long[] mask) {
        cancelWriteBack(word);
        Status status = check(word, merged, FoundBy.PARTIAL_WRITE);
        // Fresh check bits would make an uncorrectable word look good, so that write is dropped.
        if (status != Status.UNCORRECTABLE) {
            for (int i = 0; i < merged.length; i++) {
                merged[i] = (merged[i] & ~mask[i]) | (data[i] & mask[i]);
            }
            write(word, merged);
        }
        return status;
    }

    /** What an open visit read from a word is out of date once the host writes it. */
    private void cancelWriteBack(long word) {
        if (word == writeBackWord) {
            writeBackWord = NO_WORD;
        }
    }

    @Override
    public Status beginScrub(long word, long[] data, boolean refresh) {
        Status status = check(word, data, FoundBy.SCRUB);
        if (status == Status.CORRECTED || (status == Status.CLEAN && refresh)) {
            code.encode(data, writeBack);
            writeBackWord = word;
        }
        return status;
    }

    @Override
    public void finishScrub() {
        if (writeBackWord != NO_WORD) {
            cells.write(writeBackWord, writeBack);
            writeBackWord = NO_WORD;
        }
    }

    @Override
    public void encode(long word, long[] data, long[] into) {
        code.encode(data, into);
    }

    @Override
    public boolean isMemoryless() {
        return true;
    }
}
