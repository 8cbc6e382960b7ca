package dev.scrubjay.testkit.internal.controller;

import dev.scrubjay.code.Code;
import dev.scrubjay.layout.Layout;

/**
 * What a test says about its controller, whatever the code.
 *
 * @param words the size of the memory that it is made for
 * @param maskBits the size of the aligned groups of bits that a partial write takes or leaves together
 * @param refreshes whether it rewrites a clean word when a visit asks for that
 * @param reportsSyndromes whether its reports hold the code's syndrome
 * @param places where it keeps each bit
 */
public record Declarations(long words, int maskBits, boolean refreshes, boolean reportsSyndromes, Places places) {
    /** The cases need a few words that are not neighbours. */
    static final int MIN_WORDS = 8;

    /** The order of a codeword's bits in the cells. */
    @FunctionalInterface
    public interface Places {
        /** Returns the stored position of a codeword's bit. */
        int of(Code code, long word, int bit);
    }

    /** Refuses what cannot be tested. */
    public Declarations {
        if (words < MIN_WORDS || words > Layout.MAX_WORDS) {
            throw new IllegalArgumentException("words() must be from " + MIN_WORDS + " to 2^40, not " + words);
        } else if (maskBits < 1) {
            throw new IllegalArgumentException("maskGranularity() must be at least 1, not " + maskBits);
        }
    }

    /** Returns whether the controller is made for one size of memory. */
    boolean fixesSize() {
        return words < Layout.MAX_WORDS;
    }
}
