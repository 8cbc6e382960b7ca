package dev.scrubjay.code.internal.codec;

import dev.scrubjay.code.CheckFunction;
import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.code.internal.linear.ParityCheck;
import java.util.Optional;

/** 64 data bits below up to 8 check bits, such as (72,64): six lookups of 11 bits, in 12 KiB. */
public final class FullWordCode extends LinearCode implements CheckFunction {
    private final byte[] table = new byte[6 << 11];
    private final int checkMask;
    private final boolean inOrder = hasChecksInOrder();

    FullWordCode(Traits traits, ParityCheck matrix, Corrector corrector) {
        super(traits, matrix, corrector);
        checkMask = (int) matrix.placed(-1, 64);
        long[] wide = ByteSlices.tabulate(
                64, bit -> matrix.placed(matrix.checksOf(bit), 64), matrix.placed(matrix.invert(), 64), 11, 6);
        for (int i = 0; i < table.length; i++) {
            table[i] = (byte) wide[i];
        }
    }

    /** Returns the check bits in the lowest byte, under copies of the sign. */
    @Override
    public int checksOf(long x) {
        byte[] t = table;
        return t[(int) x & 2047]
                ^ t[2048 + ((int) x >>> 11 & 2047)]
                ^ t[4096 + ((int) (x >>> 22) & 2047)]
                ^ t[6144 + ((int) (x >>> 33) & 2047)]
                ^ t[8192 + ((int) (x >>> 44) & 2047)]
                ^ t[10240 + (int) (x >>> 55)];
    }

    @Override
    public Optional<CheckFunction> checkFunction() {
        return Optional.of(this);
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        long value = data[0];
        codeword[1] = checksOf(value) & 255;
        codeword[0] = value;
    }

    @Override
    public long syndrome(long[] codeword) {
        return inOrder ? (checksOf(codeword[0]) ^ codeword[1]) & checkMask : super.syndrome(codeword);
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        int stored = (int) codeword[1];
        long value = codeword[0];
        boolean clean = ((checksOf(value) ^ stored) & checkMask) == 0;
        data[0] = value;
        return clean ? Status.CLEAN : verdict(syndrome(codeword), data);
    }
}
