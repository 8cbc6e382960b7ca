package dev.scrubjay.code.internal;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import java.util.ArrayList;
import java.util.List;

/** What a decoder made of one word, for display. */
public final class Diagnosis {
    private final long[] received;
    private final long[] data;
    private final Status status;
    private final long syndrome;
    private final List<Integer> blamed = new ArrayList<>();

    /** Decodes a word. */
    public Diagnosis(Code code, long[] word) {
        received = word.clone();
        data = code.newData();
        status = code.decode(received, data);
        long found = code.syndrome(received);
        syndrome = found;
        boolean unmatched = code instanceof LinearCode linear
                && linear.table().filter(table -> !table.matches(found)).isPresent();
        if (status == Status.CORRECTED && !unmatched) {
            long[] right = code.newCodeword();
            code.encode(data, right);
            for (int bit = 0; bit < code.codewordBits(); bit++) {
                if (Bits.bit(right, bit) != Bits.bit(received, bit) && isRead(code, right, bit)) {
                    blamed.add(bit);
                }
            }
        }
    }

    private static boolean isRead(Code code, long[] codeword, int bit) {
        long[] flipped = codeword.clone();
        Bits.flip(flipped, bit);
        return code.syndrome(flipped) != 0;
    }

    /** Returns the word that was decoded. */
    public long[] received() {
        return received.clone();
    }

    /** Returns the decoder's data. */
    public long[] data() {
        return data.clone();
    }

    /** Returns the decoder's verdict. */
    public Status status() {
        return status;
    }

    /** Returns the syndrome. */
    public long syndrome() {
        return syndrome;
    }

    /** Returns the codeword bits that the decoder holds to be wrong, in rising order. */
    public List<Integer> blamed() {
        return List.copyOf(blamed);
    }
}
