package dev.scrubjay.code;

import dev.scrubjay.cell.LevelMap;
import java.util.List;
import java.util.Optional;

/**
 * Turns data into codewords and back. Codes are immutable, so threads may share one.
 *
 * <p>Words travel in arrays that the caller owns, so nothing is allocated: bit {@code i} of a word is bit
 * {@code i % 64} of element {@code i / 64}. Bits of an input beyond the word's width are ignored, and those of an
 * output's last element are zero.
 */
public interface Code {
    /** The widest data word, in bits, of a family that does not make long codes. */
    int MAX_DATA_BITS = 512;

    /** The widest data word of any code, in bits. Of the built-in families, only {@code bch} and {@code none} go so far. */
    int MAX_LONG_DATA_BITS = 16_384;

    /** Returns the name that makes this code again, such as {@code hsiao:64}. */
    String name();

    /** Returns the width of the data, 1 to {@link #MAX_LONG_DATA_BITS}. */
    int dataBits();

    /** Returns the width of the codeword, counting any positions that the code leaves unused. */
    int codewordBits();

    /** Returns the number of check bits. Unused positions of the codeword are not among them. */
    default int checkBits() {
        return codewordBits() - dataBits();
    }

    /** Returns the size of the cells that this code was designed for, in bits. */
    default int preferredBitsPerCell() {
        return 1;
    }

    /** Returns what the code is sure to correct and detect, in a few words, or an empty string if it does not say. */
    default String guarantee() {
        return "";
    }

    /**
     * Returns the size of the symbols that {@link #correctsSymbols} and {@link #detectsSymbols} count. Symbol {@code i}
     * is the codeword bits from {@code i * symbolBits()} up to, but without, {@code (i + 1) * symbolBits()}.
     */
    default int symbolBits() {
        return 1;
    }

    /**
     * Returns a number of wrong symbols up to which every error decodes to the right data, and is not called
     * uncorrectable. Zero promises nothing. Studies try the promise briefly, and then rely on it.
     */
    default int correctsSymbols() {
        return 0;
    }

    /**
     * Returns a number of wrong symbols, at least {@link #correctsSymbols}, up to which every error gives either the
     * right data or {@link Status#UNCORRECTABLE}, and so never wrong data in silence.
     */
    default int detectsSymbols() {
        return correctsSymbols();
    }

    /** Returns what the user must be told before relying on this code in such cells, one sentence each. */
    default List<String> warnings(int bitsPerCell, LevelMap map) {
        return List.of();
    }

    /** Writes the codeword of {@code data} into {@code codeword}. */
    void encode(long[] data, long[] codeword);

    /**
     * Writes the decoder's best guess into {@code data} and returns its verdict. The codeword is left alone.
     * A {@link Decoder} also gives the corrected codeword, and counts what was corrected.
     */
    Status decode(long[] codeword, long[] data);

    /** Writes the data bits of {@code codeword} into {@code data} as they stand, with no correction. */
    void extract(long[] codeword, long[] data);

    /** Returns the syndrome, for logs. It is zero exactly when the codeword is clean; a wider one is folded. */
    long syndrome(long[] codeword);

    /**
     * Returns the check bits as a function of a {@code long}, if the codeword has that form. A memory then reads and
     * writes clean words with no array in between, once it has seen the function agree with {@link #encode}.
     */
    default Optional<CheckFunction> checkFunction() {
        return Optional.empty();
    }

    /**
     * Returns the parity-check matrix, if the code has one of at most 64 rows. Explanations of words then show its
     * parity sets, and the code can be exported as Verilog.
     */
    default Optional<ParityCheckMatrix> parityCheck() {
        return Optional.empty();
    }

    /** Returns a new array that holds one data word. */
    default long[] newData() {
        return new long[(dataBits() + 63) >>> 6];
    }

    /** Returns a new array that holds one codeword. */
    default long[] newCodeword() {
        return new long[(codewordBits() + 63) >>> 6];
    }
}
