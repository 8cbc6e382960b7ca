package dev.scrubjay.code.internal.bch;

import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.DescribedCode;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;

/** A BCH code that is too long for a matrix of 64 rows. It encodes, and checks a word, by polynomial division. */
public final class LongBchCode extends DescribedCode {
    private final int dataBits;
    private final int degree;
    private final int checkBits;
    private final boolean extended;
    private final Divider divider;
    private final BchCorrector corrector;

    /** Makes the code and its tables. */
    public LongBchCode(Traits traits, Bch bch) {
        super(traits);
        dataBits = bch.dataBits();
        degree = bch.degree();
        checkBits = bch.checkBits();
        extended = bch.extended();
        divider = new Divider(bch);
        corrector = new BchCorrector(bch);
    }

    @Override
    public int dataBits() {
        return dataBits;
    }

    @Override
    public int codewordBits() {
        return dataBits + checkBits;
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        long[] checks = Workspace.ofThisThread().syndrome;
        divider.divide(data, checks);
        copyData(data, codeword);
        Arrays.fill(codeword, Bits.groups(dataBits, 64), Bits.groups(codewordBits(), 64), 0);
        for (int from = 0; from < degree; from += 64) {
            Bits.xor(codeword, dataBits + from, checks[from >>> 6]);
        }
        if (extended) {
            Bits.xor(codeword, dataBits + degree, parity(codeword));
        }
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        Workspace work = Workspace.ofThisThread();
        long syndrome = computeSyndrome(codeword, work.syndrome);
        extract(codeword, data);
        if (syndrome == 0) {
            return Status.CLEAN;
        }
        return corrector.correct(work, data) ? Status.CORRECTED : Status.UNCORRECTABLE;
    }

    @Override
    public void extract(long[] codeword, long[] data) {
        copyData(codeword, data);
    }

    private void copyData(long[] from, long[] to) {
        int elements = Bits.groups(dataBits, 64);
        System.arraycopy(from, 0, to, 0, elements);
        to[elements - 1] &= -1L >>> -dataBits;
    }

    /** Returns the XOR of the syndrome's 64-bit pieces, or 1 where pieces that are not all zero cancel. */
    @Override
    public long syndrome(long[] codeword) {
        return computeSyndrome(codeword, Workspace.ofThisThread().syndrome);
    }

    /** Writes the whole syndrome, and returns it folded. */
    private long computeSyndrome(long[] codeword, long[] syndrome) {
        divider.divide(codeword, syndrome);
        for (int from = 0; from < degree; from += 64) {
            syndrome[from >>> 6] ^= Bits.field(codeword, dataBits + from, Math.min(64, degree - from));
        }
        if (extended) {
            Bits.xor(syndrome, degree, parity(codeword));
        }
        long any = 0;
        long folded = 0;
        for (int from = 0; from < checkBits; from += 64) {
            any |= syndrome[from >>> 6];
            folded ^= syndrome[from >>> 6];
        }
        return folded == 0 && any != 0 ? 1 : folded;
    }

    private int parity(long[] codeword) {
        int last = (codewordBits() - 1) >>> 6;
        long sum = codeword[last] & (-1L >>> -codewordBits());
        for (int i = 0; i < last; i++) {
            sum ^= codeword[i];
        }
        return Long.bitCount(sum) & 1;
    }
}
