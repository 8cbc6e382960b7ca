package dev.scrubjay.rtl.internal.binding;

import dev.scrubjay.code.Code;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a binding declares about the points on which right designs differ.
 *
 * @param code the code, unless it is to be learned
 * @param corrects how many flips a learned code must correct, if the binding says
 * @param detects how many it must at least flag, if the binding says
 * @param partialWrite what a partial write does to an uncorrectable word
 * @param unmatched what a syndrome draws that matches no correctable error
 * @param flagsBetweenAccesses what the host's flags are in a cycle that answers no access
 * @param scrubs whether there is a scrubber
 */
public record Behaviour(
        Optional<Code> code,
        OptionalInt corrects,
        OptionalInt detects,
        PartialWrite partialWrite,
        Unmatched unmatched,
        IdleFlags flagsBetweenAccesses,
        boolean scrubs) {
    /** Either way the write is flagged. */
    public enum PartialWrite {
        /** The word stays uncorrectable: the write keeps the syndrome, poisons the word or is dropped. */
        KEEP,
        /** The merged word gets good check bits. */
        OVERWRITE
    }

    /** Which flag is raised. */
    public enum Unmatched {
        UNCORRECTABLE,
        CORRECTED
    }

    /** Whether flags mean something on their own, or only together with an answer. */
    public enum IdleFlags {
        LOW,
        IGNORED
    }
}
