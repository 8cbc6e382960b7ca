package dev.scrubjay.code.internal.matrix;

import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.TextFile;
import dev.scrubjay.input.InputException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A matrix that a user supplied, fit to locate every single error.
 *
 * @param matrix the matrix
 * @param warnings what was doubtful in its source
 */
public record UserMatrix(ParityCheck matrix, List<String> warnings) {
    /** The largest file, in bytes. */
    public static final int MAX_FILE_BYTES = 16 << 20;

    /** Reads masks in JSON, or rows of 0 and 1. {@code checks} says where the latter has its check bits. */
    public static UserMatrix read(Path file, CheckColumns checks) {
        String text = TextFile.read(file, MAX_FILE_BYTES).text();
        if (!JsonReader.startsObject(text)) {
            return PrintedMatrix.parse(text, checks);
        } else if (checks != CheckColumns.UNIT) {
            throw new InputException(
                    "the option checks is for matrices of 0 and 1, and this file holds masks; leave it out");
        }
        return MaskFile.parse(text);
    }

    /** Returns the matrix in which check bit i is the parity of the data under mask i, XOR bit i of invert. */
    public static ParityCheck fromMasks(int dataBits, List<BigInteger> masks, BigInteger invert) {
        if (masks.isEmpty() || masks.size() > ParityCheck.MAX_CHECK_BITS) {
            throw new InputException("there are " + masks.size() + " masks; give one for each check bit, 1 to "
                    + ParityCheck.MAX_CHECK_BITS);
        } else if (invert.bitLength() > masks.size()) {
            throw new InputException("invert sets bit " + (invert.bitLength() - 1) + ", but there are only "
                    + masks.size() + " check bits; bit i of invert belongs to mask i");
        }
        long[] columns = new long[dataBits + masks.size()];
        for (int row = 0; row < masks.size(); row++) {
            BigInteger mask = masks.get(row);
            if (mask.bitLength() > dataBits) {
                throw new InputException("mask " + row + " sets bit " + (mask.bitLength() - 1) + ", but there are only "
                        + dataBits + " data bits; a mask covers the data and no check bit");
            }
            for (int bit = 0; bit < dataBits; bit++) {
                columns[bit] |= mask.testBit(bit) ? 1L << row : 0;
            }
            columns[dataBits + row] = 1L << row;
        }
        requireDistinct(columns, at -> at < dataBits ? "data bit " + at : "check bit " + (at - dataBits));
        return ParityCheck.dataFirst(columns, dataBits, invert.longValue());
    }

    /** Refuses a zero or repeated column, by the name of its bit. */
    static void requireDistinct(long[] columns, IntFunction<String> nameOf) {
        Map<Long, Integer> seen = new HashMap<>();
        for (int at = 0; at < columns.length; at++) {
            Integer twin = seen.put(columns[at], at);
            if (columns[at] == 0) {
                throw new InputException("the column of " + nameOf.apply(at)
                        + " is zero, so no check would see it flip;" + " put it in at least two checks");
            } else if (twin != null) {
                throw new InputException("the column of " + nameOf.apply(at) + " repeats that of " + nameOf.apply(twin)
                        + ", so their errors cannot be told apart; give each bit a column of its own");
            }
        }
    }
}
