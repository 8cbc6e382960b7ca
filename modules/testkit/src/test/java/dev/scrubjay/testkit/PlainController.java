package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A right controller, written apart from the standard one, in steps that a subclass can vary or spoil. */
class PlainController implements Controller {
    static final long NONE = -1;

    final Code code;
    final CellPort cells;
    final ErrorSink errors;
    long pendingWord = NONE;
    long[] pendingData;

    PlainController(Code code, CellPort cells, ErrorSink errors) {
        this.code = code;
        this.cells = cells;
        this.errors = errors;
        pendingData = code.newData();
    }

    long[] load(long word) {
        long[] codeword = code.newCodeword();
        cells.read(word, codeword);
        return codeword;
    }

    Status decode(long[] codeword, long[] data) {
        return code.decode(codeword, data);
    }

    void report(Status status, FoundBy foundBy, long word, long[] codeword) {
        ErrorKind kind = status == Status.CORRECTED ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE;
        errors.report(kind, foundBy, word, code.syndrome(codeword), ErrorSink.NO_BIT);
    }

    Status check(long word, long[] data, FoundBy foundBy) {
        long[] codeword = load(word);
        Status status = decode(codeword, data);
        if (status != Status.CLEAN) {
            report(status, foundBy, word, codeword);
        }
        return status;
    }

    void store(long word, long[] data) {
        long[] codeword = code.newCodeword();
        encode(word, data, codeword);
        cells.write(word, codeword);
    }

    void cancelWriteBack(long word) {
        if (word == pendingWord) {
            pendingWord = NONE;
        }
    }

    static long[] merge(long[] old, long[] data, long[] mask) {
        long[] merged = new long[old.length];
        Arrays.setAll(merged, i -> (old[i] & ~mask[i]) | (data[i] & mask[i]));
        return merged;
    }

    @Override
    public Status read(long word, long[] data) {
        return check(word, data, FoundBy.READ);
    }

    @Override
    public void write(long word, long[] data) {
        cancelWriteBack(word);
        store(word, data);
    }

    @Override
    public Status writePartial(long word, long[] data, long[] mask) {
        cancelWriteBack(word);
        long[] old = code.newData();
        Status status = check(word, old, FoundBy.PARTIAL_WRITE);
        if (status != Status.UNCORRECTABLE) {
            store(word, merge(old, data, mask));
        }
        return status;
    }

    @Override
    public Status beginScrub(long word, long[] data, boolean refresh) {
        Status status = check(word, data, FoundBy.SCRUB);
        pendingWord = status == Status.CORRECTED || (refresh && status == Status.CLEAN) ? word : NONE;
        pendingData = data.clone();
        return status;
    }

    @Override
    public void finishScrub() {
        if (pendingWord != NONE) {
            store(pendingWord, pendingData);
        }
        pendingWord = NONE;
    }

    @Override
    public Status peek(long word, long[] data) {
        return decode(load(word), data);
    }

    @Override
    public void encode(long word, long[] data, long[] codeword) {
        code.encode(data, codeword);
    }

    @Override
    public boolean isMemoryless() {
        return true;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(pendingWord);
        for (long limb : pendingData) {
            out.writeLong(limb);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        pendingWord = in.readLong();
        for (int i = 0; i < pendingData.length; i++) {
            pendingData[i] = in.readLong();
        }
    }
}
