package dev.scrubjay.code;

/**
 * A code of up to 64 data bits, on plain {@code long}s. No call allocates. It remembers its last result, so each
 * thread needs its own.
 *
 * <pre>{@code
 * LongCodec codec = new LongCodec(Codes.parse("hsiao:64"));
 * long low = codec.encode(data);
 * long high = codec.codewordPart(1);
 * long read = codec.decode(low ^ 4, high);   // read == data, and codec.status() is CORRECTED
 * }</pre>
 */
public final class LongCodec {
    private static final int MAX_PARTS = 3;

    private final Code code;
    private final int parts;
    private final long[] data = new long[1];
    private final long[] encoded;
    private final long[] received;
    private Status status = Status.CLEAN;

    /**
     * Wraps a code.
     *
     * @throws IllegalArgumentException if it has over 64 data bits or over 192 codeword bits
     */
    public LongCodec(Code code) {
        if (code.dataBits() > 64 || code.codewordBits() > 64 * MAX_PARTS) {
            throw new IllegalArgumentException(code.name() + " is too wide for plain longs; use the arrays of Code");
        }
        this.code = code;
        encoded = code.newCodeword();
        received = code.newCodeword();
        parts = encoded.length;
    }

    /** Encodes data, ignoring bits beyond its width, and returns bits 0 to 63 of the codeword. */
    public long encode(long value) {
        data[0] = value;
        code.encode(data, encoded);
        return encoded[0];
    }

    /** Returns the 64 bits from {@code 64 * index} up of the codeword last encoded. Past its end they are zero. */
    public long codewordPart(int index) {
        return index < parts ? encoded[index] : 0;
    }

    /** Decodes a codeword of up to 64 bits and returns the data. */
    public long decode(long codeword) {
        requireParts(1);
        return decode(codeword, 0, 0);
    }

    /** Decodes a codeword of up to 128 bits and returns the data. */
    public long decode(long low, long high) {
        requireParts(2);
        return decode(low, high, 0);
    }

    /** Decodes a codeword of up to 192 bits, such as that of {@code tmr:64}, and returns the data. */
    public long decode(long low, long middle, long high) {
        received[0] = low;
        if (parts > 1) {
            received[1] = middle;
        }
        if (parts > 2) {
            received[2] = high;
        }
        status = code.decode(received, data);
        return data[0];
    }

    /** Returns the verdict of the last decoding. */
    public Status status() {
        return status;
    }

    private void requireParts(int given) {
        if (given < parts) {
            throw new IllegalArgumentException(
                    "a codeword of " + code.name() + " takes " + parts + " longs; pass them all");
        }
    }
}
