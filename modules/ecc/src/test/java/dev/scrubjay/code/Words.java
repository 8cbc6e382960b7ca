package dev.scrubjay.code;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.math.BigInteger;
import java.util.Arrays;

/** Codes on numbers of any width, for tests. */
public final class Words {
    public record Read(BigInteger data, Status status) {}

    private Words() {}

    public static BigInteger encode(Code code, BigInteger data) {
        long[] codeword = code.newCodeword();
        Arrays.fill(codeword, -1);
        code.encode(Bits.toWord(data, code.dataBits()), codeword);
        return Bits.toNumber(codeword);
    }

    public static Read decode(Code code, BigInteger codeword) {
        long[] data = code.newData();
        Arrays.fill(data, -1);
        Status status = code.decode(Bits.toWord(codeword, code.codewordBits()), data);
        return new Read(Bits.toNumber(data), status);
    }
}
