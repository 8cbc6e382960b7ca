package dev.scrubjay.rtl.internal.build;

import java.util.Map;

/** The shape of a pin. Every pin is handled as one flat vector, of which an element or member is a slice. */
sealed interface PinType {
    int bits();

    /** One bit. */
    record Bit() implements PinType {
        @Override
        public int bits() {
            return 1;
        }
    }

    /** A vector or an array, whose rightmost element takes the lowest bits. */
    record Array(int left, int right, PinType element, boolean packed) implements PinType {
        int length() {
            return Math.abs(left - right) + 1;
        }

        boolean contains(int index) {
            return index >= Math.min(left, right) && index <= Math.max(left, right);
        }

        int offsetOf(int index) {
            return Math.abs(index - right) * element.bits();
        }

        @Override
        public int bits() {
            return length() * element.bits();
        }
    }

    /** A packed structure, whose last member takes the lowest bits. */
    record Struct(Map<String, PinType> members) implements PinType {
        int offsetOf(String member) {
            return members.entrySet().stream()
                    .dropWhile(entry -> !entry.getKey().equals(member))
                    .skip(1)
                    .mapToInt(entry -> entry.getValue().bits())
                    .sum();
        }

        @Override
        public int bits() {
            return members.values().stream().mapToInt(PinType::bits).sum();
        }
    }
}
