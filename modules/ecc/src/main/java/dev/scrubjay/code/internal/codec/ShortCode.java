package dev.scrubjay.code.internal.codec;

import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.stream.IntStream;

/**
 * Up to 64 data bits anywhere in up to 128, such as Hamming's layout. Moving bits is a linear map just as the syndrome
 * is, so one table lookup for each byte does both, and no bit is shifted into place.
 *
 * <p>A lookup yields 64 bits, and a codeword of more needs more. The surplus (the syndrome in decoding, the second
 * element in encoding) is therefore XORed onto a run of data bits that are neighbours in the codeword too. One shift
 * of the input gives those bits again, and XORing them off leaves the surplus.
 */
final class ShortCode extends LinearCode {
    private static final int SECOND_ELEMENT = 8 << 8;
    private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

    /** Codeword to data, with the syndrome XORed on from the bit {@link #runInData} up. */
    private final long[] decoding;

    /** Data to the codeword's first element, with the second XORed on from the bit {@link #runInCodeword} up. */
    private final long[] encoding;

    private final int runInData;
    private final int runInCodeword;
    private final int codewordBytes;
    private final long syndromeMask;
    private final long secondMask;

    /** Takes the first data bit of the run that {@link #findRun} gave. */
    ShortCode(Traits traits, ParityCheck matrix, Corrector corrector, int run) {
        super(traits, matrix, corrector);
        int length = matrix.codewordBits();
        runInData = run;
        runInCodeword = length > 64 ? matrix.dataAt(run) : 0;
        codewordBytes = Bits.groups(length, 8);
        syndromeMask = Bits.mask(matrix.checkBits());
        secondMask = Bits.mask(Math.max(0, length - 64));
        int[] dataBit = matrix.dataBitByPosition();
        decoding = ByteSlices.tabulate(
                length,
                position -> (dataBit[position] < 0 ? 0 : 1L << dataBit[position]) ^ (matrix.column(position) << run),
                matrix.offset() << run,
                8,
                length > 64 ? 16 : 8);
        encoding = ByteSlices.tabulate(
                matrix.dataBits(),
                bit -> folded(matrix, matrix.checksOf(bit))
                        ^ (1L
                                << (matrix.dataAt(bit) < 64
                                        ? matrix.dataAt(bit)
                                        : matrix.dataAt(bit) - 64 + runInCodeword)),
                folded(matrix, matrix.invert()),
                8,
                8);
    }

    private long folded(ParityCheck matrix, long checks) {
        return matrix.placed(checks, 0) ^ (matrix.placed(checks, 64) << runInCodeword);
    }

    /**
     * Returns the first data bit of a run that is long enough for the surplus, or -1 if this class cannot serve. Where
     * the codeword fits one element, the syndrome simply lies above the data.
     */
    static int findRun(ParityCheck matrix) {
        int dataBits = matrix.dataBits();
        if (matrix.codewordBits() <= 64) {
            return dataBits;
        } else if (dataBits > 64 || matrix.codewordBits() > 128) {
            return -1;
        }
        int length = Math.max(matrix.checkBits(), matrix.codewordBits() - 64);
        return IntStream.rangeClosed(0, dataBits - length)
                .filter(first -> matrix.dataAt(first) + length <= 64
                        && IntStream.range(0, length)
                                .allMatch(i -> matrix.dataAt(first + i) == matrix.dataAt(first) + i))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        long value = data[0];
        long sum = lookUp(encoding, value);
        if (codewordBytes > 8) {
            long second = ((sum >>> runInCodeword) ^ (value >>> runInData)) & secondMask;
            codeword[1] = second;
            sum ^= second << runInCodeword;
        }
        codeword[0] = sum;
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        long[] t = decoding;
        long first = codeword[0];
        long sum = lookUp(t, first);
        long syndrome;
        if (codewordBytes > 8) {
            long second = codeword[1];
            sum ^= t[SECOND_ELEMENT + ((int) second & 255)];
            if (codewordBytes > 9) {
                sum ^= lookUpRest(second);
            }
            syndrome = ((sum >>> runInData) ^ (first >>> runInCodeword)) & syndromeMask;
        } else {
            syndrome = (sum >>> runInData) & syndromeMask;
        }
        if (syndrome == 0) {
            data[0] = sum;
            return Status.CLEAN;
        }
        data[0] = sum ^ (syndrome << runInData);
        return verdict(syndrome, data);
    }

    /**
     * Looks up the bytes of a first element or of data. Those past the codeword's end map to zero. Each byte gets its
     * slice's number put above it, four at a time. A table's length is a power of two, so masking with it both cuts an
     * index out and lets the compiler drop the bounds check.
     */
    private long lookUp(long[] t, long word) {
        int mask = t.length - 1;
        long even = (word & EVEN_BYTES) | 0x0600_0400_0200_0000L;
        long odd = ((word >>> 8) & EVEN_BYTES) | 0x0700_0500_0300_0100L;
        long sum = t[(int) even & mask]
                ^ t[(int) odd & mask]
                ^ t[(int) (even >>> 16) & mask]
                ^ t[(int) (odd >>> 16) & mask]
                ^ t[(int) (even >>> 32) & mask];
        if (codewordBytes <= 5) {
            return sum;
        }
        return sum ^ t[(int) (odd >>> 32) & mask] ^ t[(int) (even >>> 48) & mask] ^ t[(int) (odd >>> 48) & mask];
    }

    /** Looks up the bytes of the second element after its lowest. */
    private long lookUpRest(long second) {
        long sum = decoding[SECOND_ELEMENT + 256 + ((int) second >>> 8 & 255)];
        for (int i = 10; i < codewordBytes; i++) {
            sum ^= decoding[(i << 8) + ((int) (second >>> (8 * (i - 8))) & 255)];
        }
        return sum;
    }
}
