package dev.scrubjay.testkit.internal;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import java.math.BigInteger;

/** What a decoder makes of a codeword. */
public record Verdict(Status status, BigInteger data) {
    public static Verdict of(Code code, BigInteger codeword) {
        long[] data = code.newData();
        Status status = code.decode(BitVectors.limbs(codeword, code.codewordBits()), data);
        return new Verdict(status, BitVectors.of(data));
    }

    public boolean isClean(BigInteger expected) {
        return status == Status.CLEAN && data.equals(expected);
    }

    @Override
    public String toString() {
        return status + " " + BitVectors.hex(data);
    }
}
