package dev.scrubjay.rtl.internal.build;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.rtl.internal.binding.Binding;
import dev.scrubjay.rtl.internal.binding.Mention;
import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.binding.Wiring;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A binding's pins, found in the design and checked against it. */
final class Connections {
    private static final int MAX_WORDS = 1 << 20;

    private final Wiring wiring;
    private final Netlist.Module top;
    private final Optional<Netlist.Module> innerRam;
    private final Map<Role, Slice> slices = new EnumMap<>(Role.class);
    private final Map<Slice, String> ties = new LinkedHashMap<>();
    private final List<Slice> drivenInputs = new ArrayList<>();
    private final Widths widths;

    Connections(Binding binding, Netlist netlist) {
        wiring = binding.wiring();
        top = netlist.top();
        innerRam = wiring.ramModule().map(netlist::inner);
        wiring.pins().forEach(this::connect);
        wiring.ties().forEach(this::tie);
        int dataBits = commonWidth(Role.WRITE_DATA, Role.READ_DATA);
        int codewordBits = commonWidth(Role.RAM_WRITE_DATA, Role.RAM_READ_DATA);
        if (codewordBits < dataBits) {
            throw mention(Role.RAM_WRITE_DATA)
                    .problem("the RAM has " + codewordBits + " bits, and the host's data " + dataBits
                            + "; each of the host's words must lie in one word of the RAM");
        }
        lanes(Role.RAM_BYTE_ENABLE, codewordBits);
        int words = words(binding.words(), Role.ADDRESS);
        // Unless the binding says, the RAM has just the host's words, and anything beyond is past its end.
        int ramWords = binding.ramWords().isPresent() ? words(binding.ramWords(), Role.RAM_ADDRESS) : words;
        widths = new Widths(dataBits, lanes(Role.BYTE_ENABLE, dataBits), codewordBits, words, ramWords);
    }

    private void connect(Role role, Mention pin) {
        // What the design drives is an output of the top module, and an input of an inner RAM.
        Slice slice = isInner(role)
                ? Slice.find(pin.text(), pin, innerRam.orElseThrow(), !role.isDriven())
                : Slice.find(pin.text(), pin, top, role.isDriven());
        if (role.isOneBit() && slice.bits() != 1) {
            throw pin.problem("'" + pin.text() + "' has " + slice.bits()
                    + " bits, where one belongs; choose it, as in \"" + pin.text() + "[0]\"");
        }
        if (role.isDriven() && !isInner(role)) {
            drive(slice, pin);
        }
        slices.put(role, slice);
    }

    private void tie(String pin, Mention value) {
        Slice slice = Slice.find(pin, value, top, true);
        String constant = Literals.number(value);
        if (constant.matches("\\d+") && new BigInteger(constant).bitLength() > slice.bits()) {
            throw value.problem(
                    value.text() + " does not fit in " + slice.bits() + (slice.bits() == 1 ? " bit" : " bits"));
        }
        drive(slice, value);
        ties.put(slice, constant);
    }

    private void drive(Slice slice, Mention blamed) {
        if (drivenInputs.stream().anyMatch(slice::overlaps)) {
            throw blamed.problem("the input '" + slice.pin().name() + "' is bound twice; give each input one use");
        }
        drivenInputs.add(slice);
    }

    private Mention mention(Role role) {
        return Objects.requireNonNull(wiring.pins().get(role));
    }

    private int commonWidth(Role written, Role read) {
        if (slice(written).bits() != slice(read).bits()) {
            throw mention(read)
                    .problem("'" + mention(read).text() + "' has " + slice(read).bits() + " bits, and '"
                            + mention(written).text() + "' has "
                            + slice(written).bits() + "; they must be equal");
        }
        return slice(read).bits();
    }

    private int lanes(Role enables, int bits) {
        int lanes = has(enables) ? slice(enables).bits() : 1;
        if ((lanes - 1) * Widths.laneBits(bits, lanes) >= bits) {
            throw mention(enables).problem(lanes + " enables do not divide " + bits + " bits of data");
        }
        return lanes;
    }

    private int words(Optional<Mention> given, Role address) {
        int addressBits = slice(address).bits();
        long reach = (1L << Math.min(addressBits, 40)) / addressStep(address);
        if (given.isEmpty()) {
            if (reach < 2 || reach > MAX_WORDS) {
                throw mention(address)
                        .problem("an address of " + addressBits + " bits does not tell the size; add 'words'");
            }
            return (int) reach;
        }
        Mention count = given.get();
        BigInteger parameter = top.numbers().get(count.text());
        if (parameter == null && count.text().matches("[A-Za-z_].*")) {
            throw count.problem(top.name() + " has no parameter '" + count.text() + "'; give a number or one of "
                    + top.numbers().keySet());
        }
        String text = parameter == null ? count.text() : parameter.toString();
        long words = count.section().blaming(count.key(), () -> Numbers.whole(text, 2, MAX_WORDS));
        if (words > reach) {
            throw count.problem("'" + mention(address).text() + "' has " + addressBits + " bits, which reach only "
                    + reach + " words");
        }
        return (int) words;
    }

    /** Returns how far apart the addresses of two neighbouring words are. */
    int addressStep(Role address) {
        if (!wiring.byteAddresses().contains(address)) {
            return 1;
        }
        int dataBits = slice(Role.WRITE_DATA).bits();
        if (dataBits % 8 != 0) {
            throw mention(address).problem("an address cannot count bytes, as the data has " + dataBits + " bits");
        }
        return dataBits / 8;
    }

    boolean has(Role role) {
        return slices.containsKey(role);
    }

    boolean isInner(Role role) {
        return role.isOfRam() && innerRam.isPresent();
    }

    Slice slice(Role role) {
        return Objects.requireNonNull(slices.get(role));
    }

    Map<Role, Slice> slices() {
        return slices;
    }

    Map<Slice, String> ties() {
        return ties;
    }

    Netlist.Module top() {
        return top;
    }

    Optional<Netlist.Module> innerRam() {
        return innerRam;
    }

    Widths widths() {
        return widths;
    }

    /** Returns the inputs of the top module that the binding does not name at all. */
    List<String> looseInputs() {
        return top.pins().stream()
                .filter(pin -> pin.isInput()
                        && drivenInputs.stream().noneMatch(slice -> slice.pin().equals(pin)))
                .map(Pin::name)
                .toList();
    }
}
