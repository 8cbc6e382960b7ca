package dev.scrubjay.rtl.internal.code;

import dev.scrubjay.rtl.internal.build.Design;
import dev.scrubjay.rtl.internal.build.Widths;
import java.util.ArrayList;
import java.util.List;

/**
 * All that is known of a design before it is tested.
 *
 * @param design what was built
 * @param handshake how it answers
 * @param storage where and how it stores words
 * @param rules what each error should draw
 * @param resetClears whether it writes zero to every word after a reset
 */
public record Profile(Design design, Handshake handshake, Storage storage, ErrorRules rules, boolean resetClears) {
    public Widths widths() {
        return design.widths();
    }

    /** Returns the first address past the RAM's end. */
    public int ramEnd() {
        return Math.max(widths().ramWords(), storage.ramWordsInUse());
    }

    /** Returns how many of the words that were written last a design may still hold in registers, and answer from. */
    public int heldWords() {
        return Math.min(4, widths().words() / 2 - 1);
    }

    /** Returns one line for the user, who should see what the checks assume. */
    public String summary() {
        List<String> parts = new ArrayList<>();
        parts.add(widths().words() + " words of " + widths().dataBits() + " bits in " + widths().codewordBits());
        parts.add("code " + rules);
        parts.add("read latency " + handshake.readLatency());
        if (storage.scramblesAddresses()) {
            parts.add("addresses are scrambled");
        }
        if (resetClears) {
            parts.add("reset clears the memory");
        }
        return String.join("; ", parts);
    }
}
