package dev.scrubjay.code;

import java.util.List;
import java.util.Optional;

/**
 * The parity-check matrix H of a linear code, with a row for each of its up to 64 check bits. The syndrome of a word w,
 * as {@link Code#syndrome} gives it, is H·w XOR {@link #offset}. A code offers it through {@link Code#parityCheck}.
 */
public interface ParityCheckMatrix {
    /** Returns the column of a codeword bit, with row {@code i} in bit {@code i}. That of an unused position is zero. */
    long column(int position);

    /** Returns the codeword bit that holds a data bit. */
    int dataAt(int dataBit);

    /** Returns the codeword bit that holds a check bit. The columns of the check bits are independent. */
    int checkAt(int checkBit);

    /**
     * Returns every error that the decoder corrects, each as the codeword bits that flip, or nothing if there are too
     * many to list. Each has a syndrome of its own.
     */
    Optional<List<int[]>> correctableErrors();

    /** Returns the syndrome of the word of all zeros, which is how odd parity and inverted check bits come about. */
    default long offset() {
        return 0;
    }

    /**
     * Returns the rows whose overall parity the decoder trusts, or zero. Where an odd number of them fail and no
     * correctable error matches, it flips nothing and yet says {@link Status#CORRECTED}, as some real designs do.
     */
    default long trustedRows() {
        return 0;
    }

    /** Returns what the code's literature calls a check bit, and the row of the same number. */
    default String checkName(int checkBit) {
        return "c" + checkBit;
    }

    /** Returns the number that the literature gives to codeword bit 0. Hamming's positions count from 1. */
    default int firstPosition() {
        return 0;
    }
}
