package dev.scrubjay.controller;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A controller as a user might write it. One codeword serves all its methods, it claims nothing, and it fails if it is
 * ever called from within itself. It may scramble addresses, and may look at the next word whenever it reads one.
 */
public final class OneScratchController implements Controller {
    private final Code code;
    private final CellPort cells;
    private final ErrorSink errors;
    private final long[] scratch;
    private final long addressKey;
    private final long readAheadBelow;
    private boolean inside;

    public OneScratchController(Code code, CellPort cells, ErrorSink errors) {
        this(code, cells, errors, 0, 0);
    }

    public OneScratchController(Code code, CellPort cells, ErrorSink errors, long addressKey, long readAheadBelow) {
        this.code = code;
        this.cells = cells;
        this.errors = errors;
        this.addressKey = addressKey;
        this.readAheadBelow = readAheadBelow;
        scratch = code.newCodeword();
    }

    private <T> T alone(Supplier<T> work) {
        if (inside) {
            throw new AssertionError("the controller was called from within itself");
        }
        inside = true;
        try {
            return work.get();
        } finally {
            inside = false;
        }
    }

    private Status load(long word, long[] data) {
        if (word + 1 < readAheadBelow) {
            cells.read(word + 1, scratch);
        }
        cells.read(word ^ addressKey, scratch);
        return code.decode(scratch, data);
    }

    private Status reported(Status status, FoundBy foundBy, long word) {
        if (status != Status.CLEAN) {
            ErrorKind kind = status == Status.CORRECTED ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE;
            errors.report(kind, foundBy, word, code.syndrome(scratch), ErrorSink.NO_BIT);
        }
        return status;
    }

    private Status store(long word, long[] data, Status status) {
        code.encode(data, scratch);
        cells.write(word ^ addressKey, scratch);
        return status;
    }

    @Override
    public Status read(long word, long[] data) {
        return alone(() -> reported(load(word, data), FoundBy.READ, word));
    }

    @Override
    public void write(long word, long[] data) {
        alone(() -> store(word, data, Status.CLEAN));
        // The array is the controller's for the length of the call.
        data[0] = ~data[0];
    }

    @Override
    public Status writePartial(long word, long[] data, long[] mask) {
        return alone(() -> {
            long[] merged = code.newData();
            Status status = reported(load(word, merged), FoundBy.PARTIAL_WRITE, word);
            Arrays.setAll(merged, i -> merged[i] ^ ((merged[i] ^ data[i]) & mask[i]));
            return status == Status.UNCORRECTABLE ? status : store(word, merged, status);
        });
    }

    @Override
    public Status beginScrub(long word, long[] data, boolean refresh) {
        return alone(() -> {
            Status status = reported(load(word, data), FoundBy.SCRUB, word);
            return status == Status.CORRECTED || (refresh && status == Status.CLEAN)
                    ? store(word, data, status)
                    : status;
        });
    }

    @Override
    public void finishScrub() {
        // The visit has written back already.
    }

    @Override
    public Status peek(long word, long[] data) {
        return alone(() -> load(word, data));
    }

    @Override
    public void encode(long word, long[] data, long[] codeword) {
        alone(() -> {
            code.encode(data, scratch);
            System.arraycopy(scratch, 0, codeword, 0, scratch.length);
            return true;
        });
    }

    @Override
    public Optional<AddressMap> addressMap() {
        return addressKey == 0
                ? Optional.empty()
                : Optional.of(new AddressMap() {
                    @Override
                    public long cellWordOf(long hostWord) {
                        return hostWord ^ addressKey;
                    }

                    @Override
                    public long hostWordOf(long cellWord) {
                        return cellWord ^ addressKey;
                    }
                });
    }
}
