package dev.scrubjay.code.internal.codec;

import dev.scrubjay.code.CheckFunction;
import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Optional;

/** Up to 32 data bits below up to 16 other positions, such as (39,32): three lookups of 11 bits, in 12 KiB. */
public final class HalfWordCode extends LinearCode implements CheckFunction {
    private final char[] table = new char[3 << 11];
    private final int width;
    private final long dataMask;
    private final int checkMask;
    private final boolean inOrder = hasChecksInOrder();

    HalfWordCode(Traits traits, ParityCheck matrix, Corrector corrector) {
        super(traits, matrix, corrector);
        int bits = matrix.dataBits();
        width = bits;
        dataMask = Bits.mask(bits);
        checkMask = (int) matrix.placed(-1, bits);
        long[] wide = ByteSlices.tabulate(
                bits, bit -> matrix.placed(matrix.checksOf(bit), bits), matrix.placed(matrix.invert(), bits), 11, 3);
        for (int i = 0; i < table.length; i++) {
            table[i] = (char) wide[i];
        }
    }

    /** Returns the positions above the data. */
    @Override
    public int checksOf(long data) {
        int x = (int) data;
        char[] t = table;
        return t[x & 2047] ^ t[2048 + (x >>> 11 & 2047)] ^ t[4096 + (x >>> 22)];
    }

    @Override
    public Optional<CheckFunction> checkFunction() {
        return Optional.of(this);
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        long value = data[0];
        codeword[0] = (value & dataMask) | ((long) checksOf(value) << width);
    }

    @Override
    public long syndrome(long[] codeword) {
        return inOrder ? (checksOf(codeword[0]) ^ (codeword[0] >>> width)) & checkMask : super.syndrome(codeword);
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        long word = codeword[0];
        boolean clean = checksOf(word) == ((int) (word >>> width) & checkMask);
        data[0] = word & dataMask;
        return clean ? Status.CLEAN : verdict(syndrome(codeword), data);
    }
}
