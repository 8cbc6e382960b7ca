package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import java.util.SplittableRandom;

/** A code that is not linear: 16 data bits and a hash of them. It corrects one bit by trying each. */
record HashedCode(int hashBits) implements Code {
    private long codewordOf(long data) {
        return new SplittableRandom(data & 0xFFFF).nextLong() >>> (64 - hashBits) << 16 | (data & 0xFFFF);
    }

    private long mismatch(long codeword) {
        return (codeword ^ codewordOf(codeword)) >>> 16 & ((1L << hashBits) - 1);
    }

    @Override
    public String name() {
        return "hash:16,bits=" + hashBits;
    }

    @Override
    public int dataBits() {
        return 16;
    }

    @Override
    public int codewordBits() {
        return 16 + hashBits;
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        codeword[0] = codewordOf(data[0]);
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        extract(codeword, data);
        if (mismatch(codeword[0]) == 0) {
            return Status.CLEAN;
        }
        for (int bit = 0; bit < codewordBits(); bit++) {
            if (mismatch(codeword[0] ^ 1L << bit) == 0) {
                data[0] = (codeword[0] ^ 1L << bit) & 0xFFFF;
                return Status.CORRECTED;
            }
        }
        return Status.UNCORRECTABLE;
    }

    @Override
    public void extract(long[] codeword, long[] data) {
        data[0] = codeword[0] & 0xFFFF;
    }

    @Override
    public long syndrome(long[] codeword) {
        return mismatch(codeword[0]);
    }
}
