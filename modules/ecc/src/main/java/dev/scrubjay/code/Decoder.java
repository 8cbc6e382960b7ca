package dev.scrubjay.code;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decodes words of any code, and also gives the corrected codeword and how much was corrected, as a flash controller
 * needs to decide on a rewrite. No call allocates. It remembers its last result, so each thread needs its own.
 *
 * <pre>{@code
 * Decoder decoder = new Decoder(Codes.parse("bch:8192,t=40"));
 * if (decoder.decode(received, data, corrected) == Status.CORRECTED && decoder.correctedBits() >= 30) {
 *     rewrite(corrected);
 * }
 * }</pre>
 *
 * <p>The counts are what the decoder believes. After a miscorrection they are not the errors that really happened.
 */
public final class Decoder {
    private final Code code;
    private final int symbolBits;

    /** Ones at the positions that the code reads. */
    private final long[] used;

    /** For a decoder with {@link ParityCheckMatrix#trustedRows}, the sorted syndromes at which it flips something. */
    private final long @Nullable [] matched;

    private final long[] received;
    private int correctedBits;
    private int correctedSymbols;

    /** Wraps a code. */
    public Decoder(Code code) {
        this.code = code;
        symbolBits = code.symbolBits();
        if (symbolBits < 1) {
            throw new IllegalArgumentException(
                    "symbolBits() of " + code.name() + " is " + symbolBits + ", not 1 or more");
        }
        used = usedPositions(code);
        received = code.newCodeword();
        matched = code.parityCheck()
                .filter(matrix -> matrix.trustedRows() != 0)
                .flatMap(Decoder::matchedSyndromes)
                .orElse(null);
    }

    private static long[] usedPositions(Code code) {
        boolean allUsed = code.dataBits() + code.checkBits() == code.codewordBits();
        long[] used = code.newCodeword();
        long[] probe = code.newCodeword();
        long[] data = code.newData();
        code.encode(data, probe);
        for (int position = 0; position < code.codewordBits(); position++) {
            Bits.flip(probe, position);
            if (allUsed
                    || code.decode(probe, data) != Status.CLEAN
                    || Arrays.stream(data).anyMatch(element -> element != 0)) {
                Bits.flip(used, position);
            }
            Bits.flip(probe, position);
        }
        return used;
    }

    private static Optional<long[]> matchedSyndromes(ParityCheckMatrix matrix) {
        return matrix.correctableErrors()
                .map(errors -> errors.stream()
                        .mapToLong(error ->
                                Arrays.stream(error).mapToLong(matrix::column).reduce(0, (a, b) -> a ^ b))
                        .sorted()
                        .toArray());
    }

    /**
     * Decodes as {@link Code#decode} does, and writes the codeword with the decoder's flips into {@code corrected},
     * which may be {@code codeword} itself. An uncorrectable word comes out as it was read. Unused positions come out
     * as zero, and are never counted.
     */
    public Status decode(long[] codeword, long[] data, long[] corrected) {
        correctedBits = 0;
        correctedSymbols = 0;
        Status status = code.decode(codeword, data);
        boolean flips = status == Status.CORRECTED
                && (matched == null || Arrays.binarySearch(matched, code.syndrome(codeword)) >= 0);
        if (flips) {
            System.arraycopy(codeword, 0, received, 0, received.length);
            code.encode(data, corrected);
            count(corrected);
        }
        long[] source = flips ? corrected : codeword;
        for (int i = 0; i < used.length; i++) {
            corrected[i] = source[i] & used[i];
        }
        return status;
    }

    private void count(long[] corrected) {
        int symbolEnd = 0;
        for (int i = 0; i < used.length; i++) {
            for (long rest = (received[i] ^ corrected[i]) & used[i]; rest != 0; rest &= rest - 1) {
                int position = 64 * i + Long.numberOfTrailingZeros(rest);
                correctedBits++;
                if (position >= symbolEnd) {
                    correctedSymbols++;
                    symbolEnd = (position / symbolBits + 1) * symbolBits;
                }
            }
        }
    }

    /** Returns how many bits the last decoding flipped, check bits included. It is zero for an uncorrectable word. */
    public int correctedBits() {
        return correctedBits;
    }

    /** Returns how many symbols of {@link Code#symbolBits} bits the last decoding changed. */
    public int correctedSymbols() {
        return correctedSymbols;
    }
}
