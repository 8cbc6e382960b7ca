package dev.scrubjay.rtl.internal.build;

import dev.scrubjay.memory.internal.spi.settings.Spelling;
import dev.scrubjay.rtl.internal.binding.Mention;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Some bits of a pin, as a binding names them: {@code gnt}, {@code !hold}, {@code err[1]}, {@code bus.data[31:0]}.
 *
 * @param pin the pin
 * @param offset the lowest bit, in the pin as a flat vector
 * @param bits how many bits
 * @param inverted whether they are active low
 */
record Slice(Pin pin, int offset, int bits, boolean inverted) {
    private static final Pattern SELECT = Pattern.compile("\\.(\\w+)|\\[ *(-?\\d{1,9}) *(?:: *(-?\\d{1,9}) *)?]");

    /** Finds the bits that a text names among a module's inputs, or its outputs. */
    static Slice find(String text, Mention blamed, Netlist.Module module, boolean input) {
        boolean inverted = text.startsWith("!") || text.startsWith("~");
        String path = inverted ? text.substring(1).strip() : text;
        String name = path.split("[.\\[]", 2)[0];
        Pin pin = pinNamed(name, blamed, module, input);
        PinType type = pin.type();
        int offset = 0;
        Matcher select = SELECT.matcher(path);
        for (int at = name.length(); at < path.length(); at = select.end()) {
            if (!select.region(at, path.length()).lookingAt()) {
                throw blamed.problem("cannot read '" + path + "'; write pin, pin[3], pin[7:0] or pin.member");
            }
            String whole = path.substring(0, at);
            if (type instanceof PinType.Struct struct) {
                String member = String.valueOf(select.group(1));
                type = struct.members().get(member);
                if (type == null) {
                    throw blamed.problem("'" + whole + "' has the members "
                            + String.join(", ", struct.members().keySet()));
                }
                offset += struct.offsetOf(member);
            } else if (type instanceof PinType.Array array && select.group(2) != null) {
                int first = Integer.parseInt(select.group(2));
                int last = select.group(3) == null ? first : Integer.parseInt(select.group(3));
                if (!array.contains(first) || !array.contains(last)) {
                    throw blamed.problem("'" + whole + "' has the range [" + array.left() + ":" + array.right() + "]");
                }
                offset += Math.min(array.offsetOf(first), array.offsetOf(last));
                type = first == last ? array.element() : new PinType.Array(first, last, array.element(), true);
            } else {
                throw blamed.problem("'" + whole + "' has no part " + select.group());
            }
        }
        return new Slice(pin, offset, type.bits(), inverted);
    }

    private static Pin pinNamed(String name, Mention blamed, Netlist.Module module, boolean input) {
        List<Pin> fitting =
                module.pins().stream().filter(pin -> pin.isInput() == input).toList();
        String kind = input ? "input" : "output";
        return fitting.stream().filter(pin -> pin.name().equals(name)).findAny().orElseThrow(() -> {
            String hint = module.pins().stream().anyMatch(pin -> pin.name().equals(name))
                    ? "; it is an " + (input ? "output" : "input")
                    : Spelling.nearest(name, fitting.stream().map(Pin::name).toList())
                            .map(near -> "; the nearest is '" + near + "'")
                            .orElse("");
            return blamed.problem(module.name() + " has no " + kind + " '" + name + "'" + hint + ". Its " + kind
                    + "s are " + fitting.stream().map(Pin::toString).collect(Collectors.joining(", ")));
        });
    }

    boolean overlaps(Slice other) {
        return pin.equals(other.pin) && offset < other.offset + other.bits && other.offset < offset + bits;
    }
}
