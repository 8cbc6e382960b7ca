package dev.scrubjay.report.internal.spi.code;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Decoder;
import dev.scrubjay.code.Status;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.List;
import java.util.stream.IntStream;

/** What a decoder made of one word, for display. */
public final class Diagnosis {
    private final long[] received;
    private final long[] data;
    private final long[] corrected;
    private final Status status;
    private final long syndrome;
    private final int correctedSymbols;
    private final List<Integer> blamed;

    /** Decodes a word. */
    public Diagnosis(Code code, long[] word) {
        received = word.clone();
        data = code.newData();
        corrected = code.newCodeword();
        Decoder decoder = new Decoder(code);
        status = decoder.decode(received, data, corrected);
        syndrome = code.syndrome(received);
        correctedSymbols = decoder.correctedSymbols();
        blamed = IntStream.range(0, decoder.correctedBits() == 0 ? 0 : code.codewordBits())
                .filter(bit -> Bits.bit(corrected, bit) != Bits.bit(received, bit) && isRead(code, corrected, bit))
                .boxed()
                .toList();
    }

    private static boolean isRead(Code code, long[] codeword, int bit) {
        long[] flipped = codeword.clone();
        Bits.flip(flipped, bit);
        return code.syndrome(flipped) != code.syndrome(codeword);
    }

    long[] received() {
        return received.clone();
    }

    long[] data() {
        return data.clone();
    }

    /** Returns the codeword with the decoder's flips, and zero in its unused positions. */
    long[] corrected() {
        return corrected.clone();
    }

    Status status() {
        return status;
    }

    long syndrome() {
        return syndrome;
    }

    int correctedSymbols() {
        return correctedSymbols;
    }

    /** Returns the codeword bits that the decoder holds to be wrong, in rising order. */
    List<Integer> blamed() {
        return blamed;
    }
}
