package dev.scrubjay.code.internal;

import org.jspecify.annotations.Nullable;

/** Up to 64 data bits anywhere in up to 128: tables give the codeword whole, so encoding moves no bits. */
final class ShortCode extends LinearCode {
    private final ByteSlices low;
    private final @Nullable ByteSlices high;

    ShortCode(Traits traits, ParityCheck matrix, Corrector corrector) {
        super(traits, matrix, corrector);
        low = element(matrix, 0);
        high = matrix.codewordBits() > 64 ? element(matrix, 1) : null;
    }

    private static ByteSlices element(ParityCheck matrix, int index) {
        return new ByteSlices(
                matrix.dataBits(),
                bit -> matrix.placed(matrix.checksOf(bit), 64 * index)
                        | (matrix.dataAt(bit) / 64 == index ? 1L << matrix.dataAt(bit) : 0),
                matrix.placed(matrix.invert(), 64 * index));
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        long value = data[0];
        codeword[0] = low.apply(value);
        if (high != null) {
            codeword[1] = high.apply(value);
        }
    }
}
