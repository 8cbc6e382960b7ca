package dev.scrubjay.code.internal.codec;

import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.DescribedCode;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;

/** Triple modular redundancy: three copies of the data, one above the other, and a vote on each bit. */
public final class TripleCode extends DescribedCode {
    private final int dataBits;

    /** Makes the code of that width. */
    public TripleCode(int dataBits) {
        super(new Traits("tmr:" + dataBits, "corrects one of the three copies of each bit", Strength.bits(1, 1)));
        this.dataBits = dataBits;
    }

    @Override
    public int dataBits() {
        return dataBits;
    }

    @Override
    public int codewordBits() {
        return 3 * dataBits;
    }

    private long copy(long[] codeword, int copy, int from) {
        return Bits.field(codeword, copy * dataBits + from, Math.min(64, dataBits - from));
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        Arrays.fill(codeword, 0, Bits.groups(3 * dataBits, 64), 0);
        for (int from = 0; from < dataBits; from += 64) {
            long value = copy(data, 0, from);
            Bits.xor(codeword, from, value);
            Bits.xor(codeword, dataBits + from, value);
            Bits.xor(codeword, 2 * dataBits + from, value);
        }
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        long disputed = 0;
        for (int from = 0; from < dataBits; from += 64) {
            long a = copy(codeword, 0, from);
            long b = copy(codeword, 1, from);
            long c = copy(codeword, 2, from);
            data[from >>> 6] = (a & b) | (a & c) | (b & c);
            disputed |= (a ^ b) | (a ^ c);
        }
        return disputed == 0 ? Status.CLEAN : Status.CORRECTED;
    }

    @Override
    public void extract(long[] codeword, long[] data) {
        for (int from = 0; from < dataBits; from += 64) {
            data[from >>> 6] = copy(codeword, 0, from);
        }
    }

    /** Returns the bits on which the copies disagree, folded with OR so that none cancel. */
    @Override
    public long syndrome(long[] codeword) {
        long disputed = 0;
        for (int from = 0; from < dataBits; from += 64) {
            long a = copy(codeword, 0, from);
            disputed |= (a ^ copy(codeword, 1, from)) | (a ^ copy(codeword, 2, from));
        }
        return disputed;
    }
}
