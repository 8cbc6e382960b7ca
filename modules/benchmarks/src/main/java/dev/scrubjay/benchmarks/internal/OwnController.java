package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.util.Arrays;

/** A controller as a user would write it, which claims no capability and so takes the general path. */
final class OwnController implements Controller {
    private final Code code;
    private final CellPort cells;
    private final ErrorSink errors;
    private final long[] codeword;
    private final long[] merged;

    OwnController(Code code, CellPort cells, ErrorSink errors) {
        this.code = code;
        this.cells = cells;
        this.errors = errors;
        codeword = code.newCodeword();
        merged = code.newData();
    }

    @Override
    public Status read(long word, long[] data) {
        return report(peek(word, data), FoundBy.READ, word);
    }

    private Status report(Status status, FoundBy foundBy, long word) {
        if (status != Status.CLEAN) {
            ErrorKind kind = status == Status.CORRECTED ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE;
            errors.report(kind, foundBy, word, code.syndrome(codeword), ErrorSink.NO_BIT);
        }
        return status;
    }

    @Override
    public void write(long word, long[] data) {
        code.encode(data, codeword);
        cells.write(word, codeword);
    }

    @Override
    public Status writePartial(long word, long[] data, long[] mask) {
        Status status = report(peek(word, merged), FoundBy.PARTIAL_WRITE, word);
        if (status != Status.UNCORRECTABLE) {
            Arrays.setAll(merged, i -> merged[i] ^ ((merged[i] ^ data[i]) & mask[i]));
            write(word, merged);
        }
        return status;
    }

    @Override
    public Status beginScrub(long word, long[] data, boolean refresh) {
        Status status = report(peek(word, data), FoundBy.SCRUB, word);
        if (status == Status.CORRECTED || (refresh && status == Status.CLEAN)) {
            write(word, data);
        }
        return status;
    }

    @Override
    public void finishScrub() {
        // The visit has written back already.
    }

    @Override
    public Status peek(long word, long[] data) {
        cells.read(word, codeword);
        return code.decode(codeword, data);
    }

    @Override
    public void encode(long word, long[] data, long[] into) {
        code.encode(data, into);
    }
}
