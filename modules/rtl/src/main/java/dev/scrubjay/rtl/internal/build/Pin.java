package dev.scrubjay.rtl.internal.build;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A port of a module.
 *
 * @param name its name
 * @param direction {@code input}, {@code output} or {@code inout}
 * @param type its shape
 */
record Pin(String name, String direction, PinType type) {
    boolean isInput() {
        return direction.equals("input");
    }

    /** Returns any name as an escaped identifier, which is the same name to Verilog, and cannot be a keyword. */
    static String escaped(String name) {
        return "\\" + name + " ";
    }

    /** Returns the declaration of a variable that can be connected to this pin. */
    String declaration(String variable) {
        return type instanceof PinType.Array array && !array.packed()
                ? "[" + (array.element().bits() - 1) + ":0] " + variable + " [" + array.left() + ":" + array.right()
                        + "]"
                : "[" + (type.bits() - 1) + ":0] " + variable;
    }

    /** Returns all bits of such a variable as one vector, for either side of an assignment. */
    String flattened(String variable) {
        if (type instanceof PinType.Array array && !array.packed()) {
            int step = array.left() > array.right() ? -1 : 1;
            List<String> elements = IntStream.range(0, array.length())
                    .mapToObj(i -> variable + "[" + (array.left() + step * i) + "]")
                    .toList();
            return "{" + String.join(", ", elements) + "}";
        }
        return variable;
    }

    @Override
    public String toString() {
        return type.bits() == 1 ? name : name + " (" + type.bits() + " bits)";
    }
}
