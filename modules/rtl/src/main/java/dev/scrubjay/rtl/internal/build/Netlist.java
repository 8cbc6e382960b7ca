package dev.scrubjay.rtl.internal.build;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.input.InputException;
import dev.scrubjay.rtl.internal.binding.Mention;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A design with its parameters applied, as Verilator's {@code --xml-only} describes it. */
final class Netlist {
    private static final Pattern CONSTANT = Pattern.compile("(\\d+)'(s?)h(\\p{XDigit}+)");

    /**
     * A module as it is instantiated.
     *
     * @param name its name in the source
     * @param file the source that defines it
     * @param pins its ports, in order
     * @param parameters those that can be overridden, in order
     * @param numbers the value of each parameter and local parameter that is a whole number
     */
    record Module(String name, String file, List<Pin> pins, List<String> parameters, Map<String, BigInteger> numbers) {}

    private final Element root;
    private final List<Element> modules;
    private final Map<String, Element> types = new HashMap<>();
    private final Map<String, String> files = new LinkedHashMap<>();

    Netlist(Path xml) {
        try {
            DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
            parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            // Verilator writes every odd byte of a string as a character reference, even one that XML forbids.
            String text =
                    Files.readString(xml, StandardCharsets.ISO_8859_1).replaceAll("&#-?\\d+;|[\\p{Cntrl}&&\\S]", "?");
            root = parsers.newDocumentBuilder()
                    .parse(new InputSource(new StringReader(text)))
                    .getDocumentElement();
        } catch (IOException e) {
            throw FileErrors.unreadable(xml, e);
        } catch (ParserConfigurationException | SAXException e) {
            throw new InputException("cannot read Verilator's description of the design: " + e.getMessage(), e);
        }
        Element netlist = children(root, "netlist").get(0);
        modules = children(netlist, "module");
        children(children(netlist, "typetable").get(0), "").forEach(type -> types.put(type.getAttribute("id"), type));
        children(children(root, "files").get(0), "file")
                .forEach(file -> files.put(file.getAttribute("id"), file.getAttribute("filename")));
    }

    private static List<Element> children(Element parent, String tag) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element
                    && (tag.isEmpty() || element.getTagName().equals(tag))) {
                found.add(element);
            }
        }
        return found;
    }

    /** Returns every file that Verilator read, included ones too. */
    List<String> files() {
        return List.copyOf(files.values());
    }

    Module top() {
        return describe(modules.stream()
                .filter(module -> module.hasAttribute("topModule"))
                .findFirst()
                .orElseThrow());
    }

    /** Returns an inner module, which must have exactly one instance. */
    Module inner(Mention name) {
        List<Element> instances = new ArrayList<>();
        children(children(root, "cells").get(0), "cell").forEach(top -> collectCells(top, instances));
        List<Element> matching = instances.stream()
                .filter(cell -> sourceName(cell).equals(name.text()))
                .toList();
        if (matching.isEmpty()) {
            String present = instances.stream().map(this::sourceName).distinct().collect(Collectors.joining(", "));
            throw name.problem("the design has no instance of '" + name.text() + "'; "
                    + (present.isEmpty() ? "it has no inner module at all" : "its inner modules are " + present));
        } else if (matching.size() > 1) {
            throw name.problem("the design has " + matching.size() + " instances of '" + name.text() + "' ("
                    + matching.stream().map(cell -> cell.getAttribute("hier")).collect(Collectors.joining(", "))
                    + "); name a module that holds the whole RAM, or test one bank");
        }
        return describe(moduleOf(matching.get(0)).orElseThrow());
    }

    private static void collectCells(Element parent, List<Element> into) {
        for (Element cell : children(parent, "cell")) {
            into.add(cell);
            collectCells(cell, into);
        }
    }

    private Optional<Element> moduleOf(Element cell) {
        return modules.stream()
                .filter(module -> module.getAttribute("name").equals(cell.getAttribute("submodname")))
                .findFirst();
    }

    private String sourceName(Element cell) {
        return moduleOf(cell).map(module -> module.getAttribute("origName")).orElse(cell.getAttribute("submodname"));
    }

    private Module describe(Element module) {
        String name = module.getAttribute("origName");
        List<Element> ports = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        Map<String, BigInteger> numbers = new LinkedHashMap<>();
        for (Element variable : children(module, "var")) {
            if (variable.hasAttribute("pinIndex") || variable.hasAttribute("dir")) {
                ports.add(variable);
            } else if (variable.hasAttribute("param") || variable.hasAttribute("localparam")) {
                if (variable.hasAttribute("param")) {
                    parameters.add(variable.getAttribute("name"));
                }
                children(variable, "const")
                        .forEach(value ->
                                number(value).ifPresent(number -> numbers.put(variable.getAttribute("name"), number)));
            }
        }
        List<Pin> pins = ports.stream()
                .sorted(Comparator.comparingInt(port -> Integer.parseInt("0" + port.getAttribute("pinIndex"))))
                .map(port -> pin(name, port))
                .toList();
        String file = files.getOrDefault(module.getAttribute("loc").split(",", 2)[0], "");
        return new Module(name, file, pins, parameters, numbers);
    }

    private Pin pin(String module, Element port) {
        String name = port.getAttribute("name");
        return new Pin(name, port.getAttribute("dir"), typeOf(port, "dtype_id", true, "'" + name + "' of " + module));
    }

    private PinType typeOf(Element owner, String attribute, boolean outermost, String pin) {
        Element type = Objects.requireNonNull(types.get(owner.getAttribute(attribute)));
        String tag = type.getTagName();
        if (tag.equals("basicdtype") && !type.getAttribute("name").matches("string|real|shortreal|event|chandle")) {
            return type.hasAttribute("left")
                    ? new PinType.Array(
                            Integer.parseInt(type.getAttribute("left")),
                            Integer.parseInt(type.getAttribute("right")),
                            new PinType.Bit(),
                            true)
                    : new PinType.Bit();
        } else if (tag.equals("packarraydtype") || (tag.equals("unpackarraydtype") && outermost)) {
            List<Element> ends = children(children(type, "range").get(0), "const");
            return new PinType.Array(
                    number(ends.get(0)).orElseThrow().intValue(),
                    number(ends.get(1)).orElseThrow().intValue(),
                    typeOf(type, "sub_dtype_id", false, pin),
                    tag.equals("packarraydtype"));
        } else if (tag.equals("structdtype")) {
            Map<String, PinType> members = new LinkedHashMap<>();
            children(type, "memberdtype")
                    .forEach(member ->
                            members.put(member.getAttribute("name"), typeOf(member, "sub_dtype_id", false, pin)));
            return new PinType.Struct(members);
        } else if (tag.equals("uniondtype")) {
            return typeOf(children(type, "memberdtype").get(0), "sub_dtype_id", false, pin);
        } else if (tag.matches("refdtype|enumdtype|constdtype|paramtypedtype")) {
            return typeOf(type, "sub_dtype_id", outermost, pin);
        }
        throw new InputException("the port " + pin + " is an interface, or of another type that cannot be bound; "
                + "wrap the module in one with plain ports, and name that in the binding");
    }

    private static Optional<BigInteger> number(Element constant) {
        Matcher parts = CONSTANT.matcher(constant.getAttribute("name"));
        if (!parts.matches()) {
            return Optional.empty();
        }
        int bits = Integer.parseInt(parts.group(1));
        BigInteger value = new BigInteger(parts.group(3), 16);
        boolean negative = !parts.group(2).isEmpty() && value.testBit(bits - 1);
        return Optional.of(negative ? value.subtract(BigInteger.ONE.shiftLeft(bits)) : value);
    }
}
