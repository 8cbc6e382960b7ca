package dev.scrubjay.rtl.internal.link;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One thing that the host or a particle does. Words are the host's addresses. */
public sealed interface Step {
    /** A request to read, held until it is taken. Of lanes whose byte enables are low, it asks nothing. */
    record Read(int word, BigInteger disabledLanes) implements Step {
        public Read(int word) {
            this(word, BigInteger.ZERO);
        }

        @Override
        public String toString() {
            return "read word " + word
                    + (disabledLanes.signum() == 0 ? "" : ", with byte enables " + positions(disabledLanes) + " low");
        }
    }

    /** A request to write, held until it is taken. It is partial unless every lane is enabled. */
    record Write(int word, BigInteger data, BigInteger enables, boolean partial) implements Step {
        @Override
        public String toString() {
            return "write " + hex(data) + " to word " + word
                    + (partial ? ", byte enables 0b" + enables.toString(2) : "");
        }
    }

    /** Bits of a stored codeword flip, between two cycles. */
    record Flip(int word, BigInteger bits) implements Step {
        @Override
        public String toString() {
            return "bits " + positions(bits) + " of word " + word + " flip";
        }
    }

    /** The scrubber's enable changes, between two cycles. It starts low. */
    record Scrub(boolean on) implements Step {
        @Override
        public String toString() {
            return on ? "enable the scrubber" : "disable the scrubber";
        }
    }

    /** Cycles with no request. */
    record Wait(Purpose purpose, int cycles) implements Step {
        @Override
        public String toString() {
            String length = cycles + (cycles == 1 ? " cycle" : " cycles");
            return switch (purpose) {
                case IDLE -> "idle for " + length;
                case SETTLE -> "idle for " + length + ", in which all accesses should end";
                case SWEEP -> "idle for " + length + ", in which the scrubber should visit every word";
                case RESET -> "reset for " + length;
            };
        }
    }

    /** What a wait is for, and so what must hold at its end. */
    enum Purpose {
        IDLE,
        SETTLE,
        SWEEP,
        RESET
    }

    static Step idle(int cycles) {
        return new Wait(Purpose.IDLE, cycles);
    }

    static String hex(BigInteger value) {
        return "0x" + value.toString(16);
    }

    static int[] bitsOf(BigInteger value) {
        return IntStream.range(0, value.bitLength()).filter(value::testBit).toArray();
    }

    static String positions(BigInteger value) {
        return Arrays.toString(bitsOf(value));
    }
}
