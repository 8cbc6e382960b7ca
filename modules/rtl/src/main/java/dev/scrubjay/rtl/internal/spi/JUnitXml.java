package dev.scrubjay.rtl.internal.spi;

import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the XML that CI servers read: a suite for each set of parameters, and a case for each check. */
public final class JUnitXml {
    private JUnitXml() {}

    /** Returns the document. */
    public static String of(List<DesignResult> designs) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            open(
                    xml,
                    "testsuites",
                    "scrubjay verify",
                    designs.stream().flatMap(design -> design.checks().stream()).toList());
            for (DesignResult design : designs) {
                open(xml, "testsuite", design.title(), design.checks());
                for (CheckResult check : design.checks()) {
                    testCase(xml, design, check);
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to a string cannot fail", e);
        }
        return text + "\n";
    }

    private static void open(XMLStreamWriter xml, String element, String name, List<CheckResult> checks)
            throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", legal(name));
        xml.writeAttribute("tests", String.valueOf(checks.size()));
        xml.writeAttribute(
                "failures",
                String.valueOf(checks.stream().filter(CheckResult::failed).count()));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute(
                "skipped",
                String.valueOf(checks.stream()
                        .filter(check -> check.skipped().isPresent())
                        .count()));
    }

    private static void testCase(XMLStreamWriter xml, DesignResult design, CheckResult check)
            throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(design.title()));
        xml.writeAttribute("name", check.name());
        if (check.skipped().isPresent()) {
            xml.writeEmptyElement("skipped");
            xml.writeAttribute("message", check.skipped().get());
        } else if (check.bug().isPresent()) {
            xml.writeStartElement("failure");
            xml.writeAttribute("message", check.bug().get().name());
            xml.writeCharacters(legal(check.bug().get().text()));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    /** A design may print control characters, which XML cannot hold even when escaped. */
    private static String legal(String text) {
        return text.replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF&&[^\\n\\t]]", "?");
    }
}
